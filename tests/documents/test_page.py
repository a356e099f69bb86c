import cProfile
import pstats
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from reportlab.pdfbase.ttfonts import TTFontFile

from filings.documents import blocks
from filings.documents.page import render
from tests.support.stations import pdf_text


def test_documents_built_at_once_are_each_whole(monkeypatch):
    def build(words):
        return render("Title", [blocks.text(words)])

    def seek_and_give_way(font, position, seek=TTFontFile.seek):
        seek(font, position)
        time.sleep(1e-5)

    texts = ["Cañón", "Kaʻū", "µ′″", "¶§é"]
    alone = [build(each) for each in texts]
    monkeypatch.setattr(TTFontFile, "seek", seek_and_give_way)
    with ThreadPoolExecutor(len(texts)) as pool:
        assert list(pool.map(build, texts)) == alone
