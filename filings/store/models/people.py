"""Users and what they sign in with."""

from datetime import datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from filings.store.models.base import UNLOGGED, Base, Logged, Versioned

# Each role may do all that the roles before it may.
ROLES = {"reader": "Read-only", "engineer": "Engineer", "administrator": "Administrator"}
TOKEN_KINDS = {"api": "API token", "calendar": "Calendar feed"}


class User(Versioned):
    __tablename__ = "users"

    username: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    role: Mapped[str]
    active: Mapped[bool] = mapped_column(default=True)
    password_hash: Mapped[str] = mapped_column(info=UNLOGGED)
    # Cookies hold this instead of the id, so that replacing it ends every sign-in.
    sign_in_key: Mapped[str] = mapped_column(unique=True, info=UNLOGGED)
    password_changed_at: Mapped[datetime]

    @property
    def label(self) -> str:
        return f"User {self.username}"


class Token(Logged):
    __tablename__ = "tokens"

    user_id: Mapped[int] = mapped_column(ForeignKey("users.id"), index=True)
    kind: Mapped[str]
    name: Mapped[str]
    digest: Mapped[str] = mapped_column(unique=True, info=UNLOGGED)
    created_at: Mapped[datetime] = mapped_column(info=UNLOGGED)
    revoked: Mapped[bool] = mapped_column(default=False)

    user: Mapped[User] = relationship()

    @property
    def label(self) -> str:
        return f"{TOKEN_KINDS[self.kind]} {self.name}"


class SignInFailure(Base):
    """In the database, so that the limit holds across processes and restarts."""

    __tablename__ = "sign_in_failures"

    username: Mapped[str]
    address: Mapped[str]
    at: Mapped[datetime] = mapped_column(index=True)
