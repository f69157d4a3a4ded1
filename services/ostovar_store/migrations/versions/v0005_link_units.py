"""A link names the units of its report."""

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("links", sa.Column("units", sa.Text, nullable=False, server_default="kN-mm"))
