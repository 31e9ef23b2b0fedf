"""Takes the README's pictures: the studio at work, a sheet of the report that it wrote, and a divided storey."""

import tempfile
from pathlib import Path

import cloison
from support.browser import chromium
from support.samples import EXAMPLES, ROOT
from support.studio_process import studio_in

IMAGES = ROOT / "docs" / "images"
STOREY = "div.storey .frame"


def main():
    with tempfile.TemporaryDirectory() as folder, studio_in(folder) as (address, _), chromium() as browser:
        page = browser.new_page(viewport={"width": 1440, "height": 860}, locale="en-GB")
        page.set_default_timeout(180_000)
        page.goto(address)

        def click(name, role="button"):
            page.get_by_role(role, name=name, exact=True).click()

        click("Example: Two bedrooms")
        click("Generate")
        page.get_by_role("link", name="SVG").wait_for()
        (report,) = Path(folder).glob("runs/*/report.html")
        wall = page.locator(".grip.walls[data-name*='Main bedroom'][data-name*='Bedroom 2']").first.bounding_box()
        x, y = wall["x"] + wall["width"] / 2, wall["y"] + wall["height"] / 2
        page.mouse.move(x, y)
        page.mouse.down()
        page.mouse.move(x + 22, y + 22)
        page.locator(".tried text").first.wait_for()
        page.screenshot(path=IMAGES / "studio.png")
        page.set_viewport_size({"width": 1440, "height": 900})
        page.goto(report.as_uri())
        page.locator("#plan-1").screenshot(path=IMAGES / "report.png")
        cloison.divide(EXAMPLES / "block.yaml", plans=1).save(block := Path(folder) / "block")
        page.goto((block / "report.html").as_uri())
        page.locator(STOREY).first.screenshot(path=IMAGES / "storey.png")


if __name__ == "__main__":
    main()
