"""The other tests here trust faults.js to notice what goes wrong on a page."""

import pytest

# What the driver runs is not held to the page's rules, so each leaves the page to do the wrong.
FAULTS = {
    "SyntaxError": "add('script', { src: '/static/tables/table.js' })",  # a module, as a plain script
    "Could not load": "add('script', { src: '/static/missing.js' })",
    "Security policy": "add('style', { textContent: 'p { color: red }' })",
}
ADD = "const add = (tag, more) => document.head.append(Object.assign(document.createElement(tag), more));"


@pytest.mark.parametrize("fault", FAULTS)
def test_a_fault_is_noted(open_page, trainee, fault):
    page = open_page(trainee)
    page.goto("/")
    page.driver.execute_script(ADD + FAULTS[fault])
    page.wait_for(
        lambda: page.evaluate("sessionStorage.faults ?? ''"),
        "waiting for the fault",
        good=lambda noted: fault in noted,
    )
    page.goto("/")
    assert fault in " ".join(page.take_faults())
