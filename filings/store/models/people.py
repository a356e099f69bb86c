"""Users and what they sign in with."""

import hashlib
from datetime import date, datetime

from sqlalchemy import ForeignKey
from sqlalchemy.orm import Mapped, mapped_column, relationship

from filings.store.models.base import UNLOGGED, Base, Logged, Versioned

# Each role may do all that the roles before it may.
ROLES = {"reader": "Read-only", "engineer": "Engineer", "administrator": "Administrator"}
TOKEN_KINDS = {"api": "API token", "calendar": "Calendar feed"}
SIGN_IN_METHODS = {"password": "Password", "sso": "Single sign-on"}
REMINDER_CHOICES = {"daily": "A daily digest", "weekly": "A weekly digest", "urgent": "Only what is urgent"}


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()


class User(Versioned):
    __tablename__ = "users"

    username: Mapped[str] = mapped_column(unique=True)
    name: Mapped[str]
    role: Mapped[str]
    active: Mapped[bool] = mapped_column(default=True)
    # Empty for someone who uses only single sign-on.
    password_hash: Mapped[str] = mapped_column(info=UNLOGGED)
    # Sign-ins hold this instead of the id, so that none passes to another user in a restore.
    sign_in_key: Mapped[str] = mapped_column(unique=True, info=UNLOGGED)
    password_changed_at: Mapped[datetime]
    email: Mapped[str | None]
    reminders: Mapped[str | None]
    # Their digest holds only what they own.
    only_mine: Mapped[bool] = mapped_column(default=False)
    # What the identity provider calls them, if that is not their username.
    sso_name: Mapped[str | None]
    # The provider's account that first signed in as them. Unlike a name, it is never given to someone else.
    sso_issuer: Mapped[str | None]
    sso_subject: Mapped[str | None] = mapped_column(info=UNLOGGED)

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
    # The last day on which it works.
    expires_on: Mapped[date | None]

    user: Mapped[User] = relationship()

    @property
    def label(self) -> str:
        return f"{TOKEN_KINDS[self.kind]} {self.name}"

    def expired(self, today: date) -> bool:
        return self.expires_on is not None and self.expires_on < today


class SignIn(Base):
    __tablename__ = "sign_ins"

    digest: Mapped[str] = mapped_column(unique=True)
    user_key: Mapped[str]
    started_at: Mapped[datetime]
    method: Mapped[str]
    address: Mapped[str]
    browser: Mapped[str]


class SignInFailure(Base):
    """In the database, so that the limit holds across processes and restarts."""

    __tablename__ = "sign_in_failures"

    username: Mapped[str]
    address: Mapped[str]
    at: Mapped[datetime] = mapped_column(index=True)
