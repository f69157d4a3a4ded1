"""A user at the pages, with cookies of their own."""

import html
import re

import pytest

from ostovar_cli.showcase.schools import SCHOOLS
from ostovar_store import keys
from ostovar_store.accounts import users
from ostovar_store.accounts.tables import Role
from tests.services.harness import SCHOOL

PASSWORD = "four quiet walnut trees"
HUT = SCHOOLS[4]._replace(storeys=2, bays=1).project_file()
"""It passes, so a design of fewest changes ends at once."""
both_stacks = pytest.mark.parametrize("stack", ["embedded", pytest.param("servers", marks=pytest.mark.long)])


class Person:
    def __init__(self, http, user=None):
        self.http, self.user, self.cookies, self.csrf = http, user, {"ostovar_language": "en"}, ""

    @classmethod
    def new(cls, http, database, login, role="admin", organisation="Schools"):
        owner = keys.organisation_named(database, organisation)
        return cls(http, users.create(database, owner, login, "", Role(role), PASSWORD))

    def request(self, method, path, headers=None, **request):
        cookies = {"Cookie": "; ".join(map("=".join, self.cookies.items()))}
        response = self.http.request(method, path, headers=cookies | (headers or {}), follow_redirects=False, **request)
        self.cookies |= dict(self.http.cookies)
        self.http.cookies.clear()
        return response

    def get(self, path, **request):
        return self.request("GET", path, **request)

    def post(self, path, files=None, headers=None, **fields):
        return self.request("POST", path, headers, data={"csrf": self.csrf} | fields, files=files)

    def sign_in(self, password=PASSWORD, **fields):
        self.cookies.pop("ostovar_session", None)
        self.take_csrf("/sign-in")
        response = self.post("/sign-in", **{"login": self.user.login, "password": password} | fields)
        if response.status_code == 303:
            self.take_csrf("/account")
        return response

    def take_csrf(self, path):
        self.csrf = re.search(r'name="csrf" value="(\w+)"', self.get(path).text)[1]

    @property
    def is_signed_in(self):
        return self.get("/account").status_code == 200

    def read(self, path, **request):
        response = self.get(path, **request)
        assert response.status_code == 200, said(response)
        return said(response)

    def does(self, path, files=None, **fields):
        """Where it leads."""
        response = self.post(path, files, **fields)
        assert response.status_code == 303, said(response)
        return response.headers["Location"]

    def upload(self, files=None, **fields):
        return self.does("/upload", dropped(files or {"school.yaml": SCHOOL}), **fields)

    def links(self, path, pattern):
        return [html.unescape(one) for one in re.findall(f'(?:href|action)="({pattern}[^"]*)"', self.get(path).text)]


def dropped(files):
    return [("files", one) for one in files.items()]


def said(response):
    """The words of a page's main part."""
    return " ".join(
        html.unescape(re.sub(r"<[^>]*>", " ", response.text.partition("<main")[2] or response.text)).split()
    )


def secret(response):
    return re.search(r'id="secret"[^>]* value="([^"]+)"', response.text)[1]
