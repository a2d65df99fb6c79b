"""Start Firefox ESR and WebKitGTK, each with a throwaway profile and no way off this machine."""

import os
import socket
import subprocess
from contextlib import contextmanager

from selenium import webdriver
from selenium.webdriver.webkitgtk.service import Service as WebKitService

from tests.engines.page import Page
from tests.engines.programs import need

os.environ.update(SE_OFFLINE="true", SE_AVOID_STATS="true")

QUIET_FIREFOX = {
    "app.normandy.enabled": False,
    "app.update.disabledForTesting": True,
    "datareporting.healthreport.uploadEnabled": False,
    "datareporting.policy.dataSubmissionEnabled": False,
    "extensions.update.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "network.dns.disabled": True,
    "network.proxy.allow_bypass": False,
    "network.proxy.failover_direct": False,
    "network.trr.mode": 5,  # no DNS over HTTPS
    "toolkit.telemetry.enabled": False,
    "toolkit.telemetry.unified": False,
}
# MiniBrowser's toolbar would keep its window wider than a phone.
NARROW_TOOLBAR = "button, entry, toolbar { min-width: 0; padding: 0; margin: 0; }"


@contextmanager
def dead_end():
    """A proxy that refuses all, for every request that is not to loopback."""
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        yield f"127.0.0.1:{held.getsockname()[1]}"


def at_home_in(folder):
    """An environment that leaves out the desktop of whoever runs the tests."""
    ours = {name: value for name, value in os.environ.items() if not name.startswith("XDG_")}
    buses = {f"DBUS_{bus}_BUS_ADDRESS": "disabled:" for bus in ("SESSION", "SYSTEM")}
    return {**ours, **buses, "HOME": str(folder), "NO_AT_BRIDGE": "1"}


class FirefoxPage(Page):
    def set_size(self, width, height):
        self.driver.browsing_context.set_viewport(
            self.driver.current_window_handle, {"width": width, "height": height}
        )


class WebKitPage(Page):
    finger = "mouse"  # WebKitGTK's driver cannot touch

    def set_size(self, width, height):
        toolbar = self.evaluate("outerHeight - innerHeight")
        self.driver.set_window_size(width, height + toolbar)

    def screenshot(self, path):
        """Taken from the screen: the driver never answers when asked for a picture of the felt."""
        box = self.evaluate("[0, outerHeight - innerHeight, innerWidth, innerHeight].join()")
        command = [need("scrot"), "--silent", "--overwrite", "--autoselect", box, path]
        subprocess.run(command, env=self.driver.service.env, check=True)


@contextmanager
def firefox(folder, proxy):
    options = webdriver.FirefoxOptions()
    options.binary_location = need("firefox-esr")
    options.enable_bidi = True  # for a viewport narrower than the narrowest window
    options.add_argument("--headless")
    options.proxy = webdriver.Proxy({"proxyType": "manual", "httpProxy": proxy, "sslProxy": proxy})
    for name, value in QUIET_FIREFOX.items():
        options.set_preference(name, value)
    service = webdriver.FirefoxService(need("geckodriver"), env=at_home_in(folder))
    with webdriver.Firefox(options, service) as driver:
        yield FirefoxPage(driver)


@contextmanager
def virtual_screen():
    command = [need("Xvfb"), "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1600x1200x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as xvfb:
        try:
            yield f":{int(xvfb.stdout.readline())}"
        finally:
            xvfb.terminate()


@contextmanager
def webkit(folder, proxy):
    theme = folder / ".config/gtk-3.0/gtk.css"
    theme.parent.mkdir(parents=True)
    theme.write_text(NARROW_TOOLBAR)
    options = webdriver.WebKitGTKOptions()
    for argument in ("--automation", f"--proxy=http://{proxy}", "--ignore-host=127.0.0.1"):
        options.add_argument(argument)
    with virtual_screen() as display:
        environment = {**at_home_in(folder), "DISPLAY": display, "GDK_BACKEND": "x11"}
        environment["WEBKIT_DISABLE_COMPOSITING_MODE"] = "1"  # slow, with no graphics card
        service = WebKitService(need("WebKitWebDriver"), env=environment)
        with webdriver.WebKitGTK(options, service) as driver:
            yield WebKitPage(driver)
