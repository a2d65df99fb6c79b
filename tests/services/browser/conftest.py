from tests.browser.conftest import browser, daphne, open_page, server  # noqa: F401
