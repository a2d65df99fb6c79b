"""The other tests here trust faults.js to notice what goes wrong on a page."""

from urllib.parse import urlencode

import pytest

from tests.engines.noting_server import WRONG

ADD = "document.head.append(Object.assign(document.createElement('{}'), {}))"
FAULTS = {
    "SyntaxError": "(",
    "TypeError": "null.chips",
    "Rejected": "Promise.reject('no')",
    "Logged": "console.error(new Error())",
    "Could not load": ADD.format("script", {"src": "/static/missing.js"}),
    "Security policy": ADD.format("style", {"textContent": "p { color: red }"}),
}


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_ends_any_wait(open_page, trainee, fault):
    page = open_page(trainee)
    page.goto("/")
    # What the driver runs is not held to the page's rules, so the page has to load the script.
    page.evaluate(ADD.format("script", {"src": f"{WRONG}?{urlencode({'source': FAULTS[fault]})}"}))
    with pytest.raises(AssertionError, match=fault):
        page.wait_for_selector("#never")
