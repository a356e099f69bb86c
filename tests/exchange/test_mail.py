import ssl

import pytest
import trustme
from aiosmtpd.smtp import AuthResult

from filings.errors import InputError
from filings.exchange import mail
from filings.settings import Settings
from tests.support.mail import receiving_mail

pytestmark = pytest.mark.filterwarnings("ignore:Session.login_data")


@pytest.fixture
def tls(tmp_path, monkeypatch):
    authority, context = trustme.CA(), ssl.create_default_context(ssl.Purpose.CLIENT_AUTH)
    authority.issue_cert("127.0.0.1").configure_cert(context)
    authority.cert_pem.write_to_path(tmp_path / "ca.pem")
    monkeypatch.setenv("SSL_CERT_FILE", str(tmp_path / "ca.pem"))
    return context


class Accounts:
    def __init__(self, password="secret"):
        self.password, self.tried = password, []

    def __call__(self, server, session, envelope, mechanism, given):
        self.tried.append(given)
        return AuthResult(success=tuple(given) == (b"mailer", self.password.encode()), handled=False)


def send(inbox, tmp_path, **changes):
    settings = Settings(tmp_path, **inbox.settings | changes)
    with mail.mail_server(settings) as server:
        mail.send(server, settings, ["team@example.test"], "KZZA – due", "Level −14 dBc")


@pytest.mark.parametrize("without", ["LOGIN", "PLAIN"])
@pytest.mark.parametrize("password", ["plain ascii", "größer € 密"])
def test_starttls_and_a_password(tls, tmp_path, password, without):
    options = {"authenticator": Accounts(password), "auth_required": True, "auth_exclude_mechanism": [without]}
    login = {"smtp_security": "starttls", "smtp_user": "mailer"}
    with receiving_mail(tls_context=tls, require_starttls=True, **options) as inbox:
        with pytest.raises(InputError, match=r"535.*Check FILINGS_SMTP_USER"):
            send(inbox, tmp_path, **login, smtp_password=password + "x")
        send(inbox, tmp_path, **login, smtp_password=password)
    (message,) = inbox.messages
    assert (message["Subject"], message.get_content().strip()) == ("KZZA – due", "Level −14 dBc")


def test_a_password_is_never_sent_in_the_clear_or_to_an_unknown_server(tls, tmp_path, monkeypatch):
    accounts, login = Accounts(), {"smtp_user": "mailer", "smtp_password": "secret"}
    with receiving_mail(authenticator=accounts, auth_require_tls=False) as inbox:
        with pytest.raises(InputError, match="unencrypted"):
            send(inbox, tmp_path, **login)
        with pytest.raises(InputError, match="STARTTLS"):
            send(inbox, tmp_path, **login, smtp_security="starttls")
    monkeypatch.delenv("SSL_CERT_FILE")
    with receiving_mail(authenticator=accounts, tls_context=tls) as inbox, pytest.raises(InputError, match="trust it"):
        send(inbox, tmp_path, **login, smtp_security="starttls")
    assert accounts.tried == []


def test_the_wrong_security_for_a_port_gets_a_hint(tls, tmp_path, monkeypatch):
    with receiving_mail(ssl_context=tls) as inbox:
        monkeypatch.setattr(mail, "TLS_FIRST_PORT", inbox.port)
        monkeypatch.setattr(mail, "TLS_FIRST_WAIT_SECONDS", 0.1)
        with pytest.raises(InputError, match=r"Port 465 .* to ssl"):
            send(inbox, tmp_path, smtp_security="starttls")
        send(inbox, tmp_path, smtp_security="ssl")
        assert len(inbox.messages) == 1
    with receiving_mail(tls_context=tls) as inbox, pytest.raises(InputError, match="to starttls"):
        send(inbox, tmp_path, smtp_security="ssl")


def test_microsoft_365_refusing_a_password_points_to_the_docs(tls, tmp_path, monkeypatch):
    monkeypatch.setattr(mail, "MICROSOFT_HOSTS", ("127.0.0.1",))
    with receiving_mail(tls_context=tls, authenticator=Accounts()) as inbox, pytest.raises(InputError, match="365"):
        send(inbox, tmp_path, smtp_security="starttls", smtp_user="mailer", smtp_password="refused")
