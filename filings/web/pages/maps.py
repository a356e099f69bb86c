"""The group map, and the ground under every map that pans and zooms."""

from flask import Blueprint, Response

from filings.web.map_data import packed_ground, packed_response

blueprint = Blueprint("maps", __name__, url_prefix="/map")
GROUND_KEPT_SECONDS = 24 * 60 * 60


@blueprint.get("/ground.json")
def ground() -> Response:
    """It holds none of the group's records, so a browser may keep it."""
    response = packed_response(packed_ground())
    response.headers["Cache-Control"] = f"private, max-age={GROUND_KEPT_SECONDS}, immutable"
    return response
