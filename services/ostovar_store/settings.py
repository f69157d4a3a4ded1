"""The service's settings, read from `OSTOVAR_*` environment variables."""

from pathlib import Path
from typing import Any, Literal

from pydantic import Field, SecretStr, ValidationError, ValidationInfo, field_validator
from pydantic_settings import BaseSettings, SettingsConfigDict

from ostovar_store.errors import SetupError
from ostovar_store.targets import AllowList

_SCHEMES = {
    "database_url": ("sqlite://", "postgresql://", "postgresql+psycopg://"),
    "store_url": ("file://", "s3://"),
    "broker_url": ("redis://", "rediss://", "redis+socket://", "sqla+sqlite://"),
    "public_url": ("https://", "http://"),
}


class Settings(BaseSettings):
    """Three URLs choose the stack. Without them the database and the objects lie in `data`."""

    model_config = SettingsConfigDict(env_prefix="OSTOVAR_", env_ignore_empty=True, frozen=True)

    data: Path = Path("ostovar-data")
    database_url: str | None = Field(None, repr=False)
    store_url: str | None = None
    broker_url: str | None = Field(None, repr=False)

    s3_endpoint: str | None = None
    s3_region: str = "us-east-1"
    s3_access_key: str | None = None
    s3_secret_key: SecretStr | None = None

    max_upload_mb: int = Field(100, gt=0)
    max_unpacked_mb: int = Field(4000, gt=0)
    max_entries: int = Field(20_000, gt=0)
    max_members: int = Field(50_000, gt=0)
    requests_per_minute: int = Field(12_000, gt=0)
    job_seconds: float = Field(600, gt=0)
    design_seconds: float = Field(3600, gt=0)
    job_memory_mb: int = Field(4000, gt=0)

    public_url: str | None = None
    webhook_allow: str = ""
    webhook_retry_seconds: float = Field(5, gt=0)
    log_format: Literal["json", "text"] = "json"

    render_wait_seconds: float = Field(60, gt=0)
    lease_seconds: float = Field(30, gt=0)
    sweep_seconds: float = Field(5, gt=0)
    stop_seconds: float = Field(20, ge=0)
    max_attempts: int = Field(3, gt=0)

    @field_validator(*_SCHEMES)
    @classmethod
    def _known_scheme(cls, url: str | None, info: ValidationInfo) -> str | None:
        schemes = _SCHEMES[str(info.field_name)]
        if url and not url.startswith(schemes):
            raise ValueError(f"it must start with {' or '.join(schemes)}")
        return url

    @field_validator("webhook_allow")
    @classmethod
    def _known_targets(cls, typed: str) -> str:
        AllowList.read(typed)
        return typed

    def as_environment(self) -> dict[str, str]:
        """The variables that give another process these same settings. An empty one counts as not set."""
        plain = {name: value.get_secret_value() if isinstance(value, SecretStr) else value for name, value in self}
        return {f"OSTOVAR_{name.upper()}": "" if value is None else str(value) for name, value in plain.items()}

    def data_folder(self) -> Path:
        """The data folder, made on first use for its owner alone."""
        folder = self.data.expanduser().absolute()
        try:
            folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        except OSError as error:
            raise SetupError(f"{folder} cannot be the data folder: {error.strerror}. Choose another.") from error
        return folder


def read_settings(**given: Any) -> Settings:
    """The environment's settings, under those given here that are not None."""
    try:
        return Settings(**{name: value for name, value in given.items() if value is not None})
    except ValidationError as error:
        fault = error.errors()[0]
        variable = "".join(f"OSTOVAR_{str(name).upper()}: " for name in fault["loc"])
        raise SetupError(f"{variable}{fault['msg'].removeprefix('Value error, ')}.") from None
