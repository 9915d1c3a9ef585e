"""The explaining page and the still picture, as a reader meets them."""

import csv
import html
import itertools

import pytest

NAMES = ["</script><b>", "<img src=x>", '"&amp;', "<!--", "{script}", "頂点"]


def step(page):
    """The number of the step on show, as the counter gives it."""
    return int(page.inner_text("#counter").split()[1])


def step_count(page):
    return page.locator("#steps li").count()


def shown(page, selector):
    """How many such marks the browser draws."""
    script = "all => all.filter(mark => getComputedStyle(mark.parentNode).display != 'none').length"
    return page.eval_on_selector_all(f"#picture {selector}", script)


def write_graph(tmp_path, edges):
    path = tmp_path / "graph.csv"
    with path.open("w", encoding="utf-8", newline="") as file:
        csv.writer(file, quoting=csv.QUOTE_ALL).writerows([("source", "target"), *edges])
    return path


def test_buttons(toppy):
    assert step(toppy) == 1
    assert toppy.is_disabled("#back")
    last = step_count(toppy)
    for button, expected in [
        ("next", 2),
        ("next", 3),
        ("back", 2),
        ("last", last),
        ("back", last - 1),
    ]:
        toppy.click(f"#{button}")
        assert step(toppy) == expected
    toppy.click("#next")
    assert toppy.is_disabled("#next")
    toppy.click("#first")
    assert step(toppy) == 1


def test_keys_stop_at_both_ends(toppy):
    last = step_count(toppy)
    presses = [
        ("ArrowLeft", 1),
        ("ArrowRight", 2),
        ("End", last),
        ("ArrowRight", last),
        ("Home", 1),
    ]
    for key, expected in [*presses, ("Control+ArrowRight", 1)]:
        toppy.keyboard.press(key)
        assert step(toppy) == expected


def test_the_slider_and_the_list(toppy):
    toppy.locator("#slider").fill("6")
    assert step(toppy) == 7
    toppy.locator("#slider").press("ArrowRight")
    assert step(toppy) == 8
    toppy.locator("#steps li").nth(3).click()
    assert (step(toppy), toppy.input_value("#slider")) == (4, "3")
    assert toppy.inner_text("#steps [aria-current]") == toppy.inner_text("#step-title")


def test_play_runs_to_the_end_and_can_be_paused(page, visit):
    page.clock.install()
    visit("explain", "examples/kite.txt")
    page.clock.pause_at("2100-01-01")
    page.keyboard.press("Space")
    page.clock.run_for(4500)
    assert step(page) == 3
    page.click("#play")
    page.clock.run_for(4500)
    assert step(page) == 3
    page.click("#play")
    page.clock.run_for(600_000)
    assert (step(page), page.inner_text("#play")) == (step_count(page), "Play")


def test_skipping_visits_the_hold_the_release_the_trail_and_the_proof(toppy):
    toppy.click("#skip")
    assert toppy.inner_text("#step-title").startswith("Hold b–c")
    assert "h(b, c, e)" in toppy.inner_text("#step-text")
    assert "Its pole is a: a second way" in toppy.inner_text("#step-text")
    assert "Hinge" in toppy.inner_text("#step-terms")
    assert (shown(toppy, ".stop"), shown(toppy, ".go")) == (1, 0)

    toppy.keyboard.press("n")
    assert toppy.inner_text("#step-title").startswith("Release b–c")
    assert (shown(toppy, ".stop"), shown(toppy, ".go")) == (0, 1)

    toppy.keyboard.press("n")
    assert "s–d–b–f–g–a–b–c–e–t" in toppy.inner_text("#step-text")
    assert (shown(toppy, ".ordinal"), shown(toppy, ".thick")) == (9, 10)

    toppy.keyboard.press("n")
    assert toppy.inner_text("#step-title") == "The certificate"
    assert (shown(toppy, ".ordinal"), shown(toppy, ".thick")) == (0, 11)

    toppy.keyboard.press("p")
    assert toppy.inner_text("#step-title").startswith("Augmenting trail")


def test_each_step_looks_the_same_forward_and_back(toppy):
    def look():
        return toppy.evaluate(
            """() => [...document.querySelectorAll('#picture [data-from]')]
                .map(mark => +(getComputedStyle(mark).display != 'none')).join('')
                + document.getElementById('current').innerText"""
        )

    forward = []
    for _ in range(step_count(toppy)):
        forward.append(look())
        toppy.keyboard.press("ArrowRight")
    assert len(set(forward)) == len(forward)
    for expected in reversed(forward):
        assert look() == expected
        toppy.keyboard.press("ArrowLeft")


def test_the_last_step_adds_up(visit):
    page = visit("explain", "examples/lantern.txt")
    page.keyboard.press("End")
    *terms, total = map(int, page.locator("#step-text td:last-child").all_inner_texts())
    assert sum(terms) == total == shown(page, ".thick") == 31


def test_zoom(toppy):
    def width():
        return toppy.locator("#picture").bounding_box()["width"]

    fitted = width()
    toppy.click("#zoom-in")
    assert width() > 1.2 * fitted
    toppy.keyboard.press("-")
    assert width() == pytest.approx(fitted, abs=1)


@pytest.mark.parametrize("width", [380, 1280])
def test_nothing_runs_off_the_side(toppy, width):
    toppy.set_viewport_size({"width": width, "height": 720})
    toppy.keyboard.press("End")
    assert toppy.evaluate("document.documentElement.scrollWidth") <= width


def is_on_screen(page, selector):
    box, window = page.locator(selector).bounding_box(), page.viewport_size
    fits_across = 0 <= box["x"] and box["x"] + box["width"] <= window["width"] + 0.5
    return fits_across and 0 <= box["y"] and box["y"] + box["height"] <= window["height"] + 0.5


@pytest.mark.parametrize("size", [(320, 568), (375, 667), (667, 375)])
def test_a_phone_shows_the_picture_the_text_and_the_buttons_together(toppy, size):
    toppy.set_viewport_size({"width": size[0], "height": size[1]})
    for _ in range(3):
        toppy.click("#skip")
        assert toppy.evaluate("scrollY") == 0
        for part in ["#viewport", "#current", "#step-title", "#back", "#next", "#play", "#zoom-in"]:
            assert is_on_screen(toppy, part), part
        for part in ["#viewport", "#current"]:
            assert toppy.locator(part).bounding_box()["height"] > size[1] / 5


@pytest.mark.parametrize("size", [(375, 667), (1280, 400)])
def test_a_drawing_shrinks_to_show_its_caption(visit, size):
    page = visit("draw", "examples/lantern.txt")
    page.set_viewport_size({"width": size[0], "height": size[1]})
    assert is_on_screen(page, ".graph") and is_on_screen(page, ".legend")


def test_a_link_names_a_step(toppy):
    address = toppy.url
    toppy.click("#skip")
    assert toppy.get_attribute("#counter", "href") == "#step-7"
    toppy.wait_for_url(f"{address}#step-7")
    toppy.reload()
    assert step(toppy) == 7
    for name, expected in [("step-12", 12), ("primer", 12), ("step-999", step_count(toppy)), ("step-0", 1)]:
        toppy.goto(f"{address}#{name}")
        toppy.wait_for_selector(f"#counter[href='#step-{expected}']")


@pytest.mark.parametrize(
    ("name", "number", "still_vulnerable", "way"),
    [("toppy", 12, 0, "s–d–b–f–g–a–b"), ("overlap", 21, 1, "s–f–b–a–a1–a2–a–c–b–d–d1–d2–d")],
)
def test_a_release_shows_its_way_round(visit, name, number, still_vulnerable, way):
    page = visit("explain", f"examples/{name}.txt", "--start", f"examples/{name}.start.txt")
    page.locator("#slider").fill(str(number - 1))
    assert way in page.inner_text("#step-text")
    assert shown(page, ".way") == way.count("–")
    assert (shown(page, ".harmless"), shown(page, ".triangle")) == (1, still_vulnerable)


def test_the_page_works_in_a_notebooks_frame(toppy, tmp_path):
    source = html.escape((tmp_path / "page.html").read_text(encoding="utf-8"))
    notebook = tmp_path / "notebook.html"
    frame = f'<iframe sandbox="allow-scripts" srcdoc="{source}" style="width:50rem;height:40rem"></iframe>'
    notebook.write_text(f'<!doctype html><meta charset="utf-8">{frame}', encoding="utf-8")
    toppy.goto(notebook.as_uri())
    inside = toppy.frames[1]
    inside.click("#next")
    inside.click("#counter")
    inside.click("#to-primer")
    assert (step(inside), inside.url) == (2, "about:srcdoc")
    assert inside.evaluate("scrollY") > 0


@pytest.mark.parametrize("command", ["draw", "explain"])
def test_names_stay_text(visit, tmp_path, command):
    page = visit(command, write_graph(tmp_path, list(itertools.pairwise(NAMES))))
    assert page.locator("#names text, .vertex text").all_text_contents() == NAMES
    if command == "explain":
        page.keyboard.press("n")
        page.keyboard.press("n")
        assert NAMES[0] in page.inner_text("#step-text")
    assert page.locator("b, img").count() == 0
    assert page.locator("script").count() == (command == "explain")


def test_rendered_names_fit_their_vertices_and_do_not_touch(visit, tmp_path):
    names = [f"{word} {number}" for word in ["WWWW", "illicit", "Übermaß", "Жёлудь"] for number in range(15)]
    edges = [(name, names[k // 6]) for k, name in enumerate(names)] + list(itertools.pairwise(names))
    page = visit("draw", write_graph(tmp_path, edges))
    script = "all => all.map(element => element.getBoundingClientRect().toJSON())"
    shapes, texts = (page.eval_on_selector_all(f".vertex {tag}", script) for tag in ["rect", "text"])
    assert len(shapes) == len(names)
    for shape, text in zip(shapes, texts, strict=True):
        assert shape["left"] < text["left"] < text["right"] < shape["right"]
    for a, b in itertools.combinations(shapes, 2):
        beside = a["right"] < b["left"] or b["right"] < a["left"]
        assert beside or a["bottom"] < b["top"] or b["bottom"] < a["top"]
