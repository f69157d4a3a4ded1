"""Signing in, sessions, passwords and users."""

from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, suppress
from datetime import timedelta

import pytest
from argon2 import PasswordHasher
from sqlalchemy import select, update
from typer.testing import CliRunner

from ostovar_cli.main import app
from ostovar_store.accounts import passwords, sessions, throttling, users
from ostovar_store.accounts.tables import Role, SignInAttempt, UserSession
from ostovar_store.backup.restoring import restore
from ostovar_store.backup.saving import back_up
from ostovar_store.database import Database
from ostovar_store.migrate import migrate
from ostovar_store.settings import Settings
from ostovar_store.tables import now
from tests.services.pages.people import PASSWORD, Person, both_stacks, said, secret
from tests.services.test_backup import every_row


def set_all(database, table, **values):
    with database.writing() as session:
        session.execute(update(table).values(**values))


@both_stacks
def test_signing_in_and_out(person, database, portal):
    sara = person("Sara", signed_in=False)
    assert sara.get("/rules?q=drift").headers["Location"] == "/sign-in?next=%2Frules%3Fq%3Ddrift"
    wrong, unknown = sara.sign_in("not her password"), sara.sign_in(login="nobody\0")
    assert (wrong.status_code, said(wrong)) == (unknown.status_code, said(unknown))
    assert (wrong.status_code, sara.is_signed_in) == (401, False)

    admitted = sara.sign_in(login=" SARA ", next="/rules?q=drift")
    assert admitted.headers["Location"] == "/rules?q=drift"
    assert {"HttpOnly", "SameSite=lax"} <= set(admitted.headers["Set-Cookie"].split("; "))
    cookies, stored = dict(sara.cookies), str(every_row(database))
    assert not any(private in stored for private in (PASSWORD, cookies["ostovar_session"], "nobody"))

    sara.does("/sign-out")
    sara.cookies = cookies
    assert not sara.is_signed_in
    logged = [(entry["action"], entry["status"]) for entry in portal.items("audit", actor="user:sara")]
    assert logged == [("sign_out", 303), ("sign_in", 303), ("sign_in", 401)]


def test_signing_in_needs_its_own_form_and_leads_only_to_this_site(person):
    sara = person("sara", signed_in=False)
    assert sara.sign_in(csrf="").status_code == sara.sign_in(files={"file": b"large"}).status_code == 403
    for elsewhere in ("//example.org", "https://example.org", "/\\example.org", "/\t/example.org"):
        assert sara.sign_in(next=elsewhere).headers["Location"] == "/"
        assert sara.get("/language/en", params={"next": elsewhere}).headers["Location"] == "/"


@pytest.mark.settings(public_url="https://ostovar.example.org")
def test_behind_https_the_cookie_is_secure(person):
    assert "Secure" in person("sara", signed_in=False).get("/sign-in").headers["Set-Cookie"]


@both_stacks
def test_wrong_passwords_are_throttled_across_gateways_and_when_sent_side_by_side(person, stores):
    sara = person("sara", signed_in=False)

    def is_judged(_):
        with closing(Database(stores.settings)) as another_gateways, suppress(throttling.Throttled):
            return throttling.authenticate(another_gateways, "sara", "wrong", "testclient") is None

    with ThreadPoolExecutor(4) as pool:
        judged = sum(map(bool, pool.map(is_judged, range(8))))
    assert judged + sum(map(bool, map(is_judged, range(5)))) == throttling.FROM_ONE_PLACE
    refused = sara.sign_in()
    assert (refused.status_code, "Try again in 15 min" in said(refused)) == (429, True)
    assert throttling.authenticate(stores.database, "sara", PASSWORD, "another place")

    set_all(stores.database, SignInAttempt, created_at=now() - throttling.WINDOW)
    assert sara.sign_in().status_code == 303


def test_many_addresses_and_many_logins_are_throttled_too(admin, database, monkeypatch):
    monkeypatch.setattr(throttling, "FROM_ANYWHERE", 3)
    monkeypatch.setattr(throttling, "OF_ONE_ADDRESS", 3)
    for number in range(3):
        throttling.authenticate(database, "admin", "wrong", f"place {number}")
        throttling.authenticate(database, f"user{number}", "wrong", "one place")
    for login, address in (("admin", "a new place"), ("another", "one place")):
        with pytest.raises(throttling.Throttled):
            throttling.authenticate(database, login, PASSWORD, address)
    users.set_password(database, admin.user, PASSWORD)
    assert throttling.authenticate(database, "admin", PASSWORD, "a new place")


def test_a_session_ends_when_idle_and_at_its_longest(admin, database):
    def expiry():
        assert admin.is_signed_in
        with database.reading() as session:
            return session.scalars(select(UserSession.expires_at)).one()

    set_all(database, UserSession, expires_at=now() + timedelta(minutes=1))
    assert expiry() > now() + 0.9 * sessions.IDLE
    began = now() - sessions.LONGEST + timedelta(minutes=30)
    set_all(database, UserSession, created_at=began, expires_at=now() + timedelta(minutes=1))
    assert expiry() == began + sessions.LONGEST
    set_all(database, UserSession, expires_at=now())
    polled = admin.get("/batches", headers={"HX-Request": "true", "HX-Current-URL": "http://testserver/ranking"})
    assert polled.headers["HX-Redirect"] == "/sign-in?next=%2Franking"


@both_stacks
def test_a_link_signs_in_once_and_is_no_session(person, http, database):
    sara = person("sara", signed_in=False)
    sara.cookies["ostovar_session"] = ticket = sessions.start(database, sara.user, is_ticket=True)
    assert not sara.is_signed_in
    del sara.cookies["ostovar_session"]
    assert (sara.get(f"/sign-in/{ticket}").status_code, sara.is_signed_in) == (303, True)
    for spent in (ticket, sara.cookies["ostovar_session"]):
        assert Person(http).get(f"/sign-in/{spent}").status_code == 410


def test_changing_ones_password_ends_the_other_sessions(admin, http):
    elsewhere, new = Person(http, admin.user), "كليد 1405 مدرسه"
    elsewhere.sign_in()
    for current, typed, again, cause in (
        ("wrong", new, new, "not your present password"),
        (PASSWORD, new, "other", "differ"),
        (PASSWORD, "short", "short", "needs 10 to 200"),
        (PASSWORD, "1234567890", "1234567890", "needs 10 to 200"),
    ):
        assert cause in said(admin.post("/account/password", current=current, password=typed, again=again))
    admin.does("/account/password", current=PASSWORD, password=new, again=new)
    assert (admin.is_signed_in, elsewhere.is_signed_in) == (True, False)
    assert [elsewhere.sign_in(typed).status_code for typed in (PASSWORD, "کلید ۱۴۰۵ مدرسه")] == [401, 303]


@both_stacks
def test_an_admin_adds_promotes_resets_and_disables_a_user(admin, http, database):
    password = secret(admin.post("/users", login="Reza", name="رضا", role="viewer"))
    assert "is taken" in said(admin.post("/users", login="reza", role="admin"))
    assert "no blank" in said(admin.post("/users", login="a b", role="admin"))
    reza = Person(http, users.find(database, "reza"))
    reza.sign_in(password)
    path = f"/users/{reza.user.id}"
    assert reza.get("/upload").status_code == 403
    admin.does(f"{path}/role", role="engineer")
    assert reza.get("/upload").status_code == 200

    password = secret(admin.post(f"{path}/password"))
    assert (reza.is_signed_in, sessions.start(database, reza.user)) == (False, None)
    reza.sign_in(password)
    cookies = dict(reza.cookies)
    admin.does(f"{path}/disable")
    assert (reza.is_signed_in, reza.sign_in(password).status_code) == (False, 401)
    admin.does(f"{path}/enable")
    reza.cookies = cookies
    assert (reza.is_signed_in, reza.sign_in(password).status_code) == (False, 303)


@both_stacks
def test_the_last_admin_stays_even_when_two_remove_each_other_at_once(admin, person, database):
    person("theirs", organisation="Others", signed_in=False)
    assert "last admin" in said(admin.post(f"/users/{admin.user.id}/disable"))
    assert "last admin" in said(admin.post(f"/users/{admin.user.id}/role", role="engineer"))

    def demote(user):
        with suppress(users.Refused):
            users.set_role(database, user, Role.VIEWER)

    with ThreadPoolExecutor(2) as pool:
        list(pool.map(demote, [admin.user, person("second", signed_in=False).user]))
    assert sorted(user.role for user in users.listed(database, admin.user.organisation_id)) == ["admin", "viewer"]


def test_the_command_line_makes_the_first_admin_and_resets_a_password(stores, http, monkeypatch):
    def ostovar(*arguments, **more):
        return CliRunner().invoke(app, ["users", *arguments], env=stores.settings.as_environment(), **more)

    with monkeypatch.context() as real:
        real.setattr(passwords, "hasher", PasswordHasher())
        ostovar("create", "sara", "--org", "نوسازی")
    sara = Person(http, users.find(stores.database, "sara"))
    assert (sara.user.role, sara.user.password_hash[:24]) == ("admin", "$argon2id$v=19$m=65536,t")
    assert sara.sign_in(ostovar("reset-password", "Sara").stdout.strip()).status_code == 303
    assert ostovar("reset-password", "sara", "--password-stdin", input=f"{PASSWORD}\r\n").stdout == ""
    assert (sara.is_signed_in, sara.sign_in().status_code) == (False, 303)
    assert "نوسازی" in ostovar("list").stdout
    for refused in (ostovar("create", "sara", "--org", "Others"), ostovar("reset-password", "nobody")):
        assert (refused.exit_code, refused.stdout, refused.stderr.count("\n")) == (2, "", 1)
    assert len(every_row(stores.database)["organisations"]) == 1


@both_stacks
def test_accounts_come_back_from_a_backup_into_a_stack_where_someone_tried_to_sign_in(admin, stores, tmp_path):
    back_up(stores.settings, tmp_path / "backup")
    with closing(Database(settings := Settings(data=tmp_path / "new"))) as new:
        migrate(new)
        assert throttling.authenticate(new, "admin", PASSWORD, "early") is None
        restore(settings, tmp_path / "backup")
        assert throttling.authenticate(new, "admin", PASSWORD, "early").id == admin.user.id
        assert sessions.resume(new, admin.cookies["ostovar_session"]).id == admin.user.id
