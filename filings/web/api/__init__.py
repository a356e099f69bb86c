"""The JSON API. It calls the same use cases as the forms."""

from flask import Flask
from flask_smorest import Api
from flask_wtf.csrf import CSRFProtect

from filings.web.api import cases, documents, filings, schemas, stations

DESCRIPTION = (
    "Send a token from your account page as `Authorization: Bearer TOKEN`. A value may be sent as a JSON number or as "
    "a person would type it. A PATCH needs the record's `version`, and answers 409 if the record has changed since."
)


def init_api(app: Flask, csrf: CSRFProtect) -> None:
    app.config.update(API_TITLE="Filings", API_VERSION="1", OPENAPI_VERSION="3.1.0", OPENAPI_URL_PREFIX="/api/v1")
    api = Api(spec_kwargs={"info": {"description": DESCRIPTION}, "security": [{"token": []}]})
    api.ERROR_SCHEMA = schemas.Problem
    api.init_app(app)
    api.spec.components.security_scheme("token", {"type": "http", "scheme": "bearer"})
    for area in (stations, filings, cases, documents):
        csrf.exempt(area.blueprint)
        api.register_blueprint(area.blueprint, url_prefix="/api/v1")
