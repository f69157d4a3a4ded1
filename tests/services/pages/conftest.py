import pytest
from argon2 import PasswordHasher

from ostovar_store.accounts import passwords
from tests.services.pages.people import Person


@pytest.fixture
def stack():
    """A test that needs both asks for them with `both_stacks`."""
    return "embedded"


@pytest.fixture(autouse=True, scope="package")
def quick_hashes():
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(passwords, "hasher", PasswordHasher(time_cost=1, memory_cost=8, parallelism=1))
        yield


@pytest.fixture
def person(http, database):
    """Makes a user, and signs them in unless told not to."""

    def person(login, role="admin", organisation="Schools", signed_in=True):
        made = Person.new(http, database, login, role, organisation)
        if signed_in:
            assert made.sign_in().status_code == 303
        return made

    return person


@pytest.fixture
def admin(person):
    return person("admin")
