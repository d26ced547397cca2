"""The page of `explore`, in a real browser."""

import os
import random
import shutil
import subprocess
from pathlib import Path

import pytest
from selenium import webdriver
from selenium.webdriver import ActionChains, Keys
from selenium.webdriver.common.by import By

import ucycle

DRIVER = shutil.which("chromedriver")
pytestmark = pytest.mark.skipif(not DRIVER, reason="needs Chromium and chromedriver")


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    # Chromium refuses to start as root with its sandbox on.
    for flag in ["--headless", "--window-size=1400,1000"] + ["--no-sandbox"] * (os.getuid() == 0):
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(DRIVER)) as driver:
        yield driver


def shown(browser):
    names = ["walks", "sigma-n", "bound", "genus", "bits", "cycle"]
    script = "return arguments[0].map(id => document.getElementById(id))"
    script += ".map(it => it.value ?? it.textContent)"
    return dict(zip(names, browser.execute_script(script, names), strict=True))


@pytest.mark.parametrize("n", [2, 3, 4, 5])
def test_after_seeded_clicks_the_page_agrees_with_the_library(browser, n):
    subprocess.run(["ucycle", "explore", str(n), "-o", "page.html"], check=True)
    browser.get(Path("page.html").resolve().as_uri())
    knobs, dice = browser.find_elements(By.CSS_SELECTOR, ".knob"), random.Random(n)
    bits, cycles = [int(bit) for bit in shown(browser)["bits"]], 0
    assert shown(browser)["cycle"] in str(ucycle.generate(n)) * 2
    turns = [dice.randrange(len(knobs)) for _ in range(20)]
    for turn, edge in enumerate(turns + turns[::-1]):
        if turn % 4:
            knobs[edge].click()
        else:
            knobs[edge - 1].send_keys(Keys.ARROW_RIGHT)
            ActionChains(browser).send_keys(Keys.SPACE).perform()
        bits[edge] ^= 1
        page, own = shown(browser), ucycle.explore(n, bits="".join(map(str, bits)))
        assert page["bits"] == "".join(map(str, bits))
        figures = [int(page[name]) for name in ("walks", "sigma-n", "genus", "bound")]
        bound = ucycle.generate(n, sigma_n="min").sigma_n
        assert figures == [len(own.walks), own.sigma_n, own.genus, bound]
        assert bool(page["cycle"]) == (len(own.walks) == 1)
        if page["cycle"]:
            cycle, cycles = ucycle.verify(page["cycle"], n), cycles + 1
            assert (cycle.sigma_n, cycle.genus) == (own.sigma_n, own.genus)
    assert cycles > 0
    assert browser.execute_script("return performance.getEntriesByType('resource').length") == 0
    assert not browser.get_log("browser")


def test_the_page_works_inside_a_notebooks_frame(browser):
    frame = ucycle.explore(4, bits="0" * 12)._repr_html_()
    Path("cell.html").write_text(f'<meta charset="utf-8">{frame}')
    browser.get(Path("cell.html").resolve().as_uri())
    browser.switch_to.frame(0)
    browser.find_element(By.CSS_SELECTOR, ".knob").click()
    assert shown(browser)["walks"] == "5"
