import re
from dataclasses import replace

import pytest

from reportgen.designs import all_designs
from reportgen.errors import InputError
from reportgen.resources import SPECS
from reportgen.spec import load_spec
from reportgen.spec.starter import starter
from reportgen.text import LANGUAGES
from tests.spec.samples import EXAMPLES, read


def comments_are_chinese(text):
    return [
        bool(re.search("[\u4e00-\u9fff]", line))
        for line in text.splitlines()
        if line.lstrip().startswith("#")
    ]


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_gives_a_fictional_source_for_every_assumption(path):
    for endpoint in load_spec(path).endpoints:
        assert set(endpoint.sources) == set(endpoint.design.sourced)
        for source in endpoint.sources.values():
            assert source.en.startswith("Fictional example: ")
            assert source.zh.startswith("虚构示例：")


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: path.stem)
def test_an_example_has_each_comment_in_english_and_then_chinese(path):
    chinese = comments_are_chinese(path.read_text(encoding="utf-8"))
    assert chinese == [False, True] * (len(chinese) // 2)


@pytest.mark.parametrize("language", LANGUAGES)
@pytest.mark.parametrize("design", all_designs())
def test_a_starter_is_the_designs_example_with_the_comments_of_one_language(design, language):
    text = starter(design, language)
    example = load_spec(SPECS / f"{all_designs()[design].example}.yaml")
    assert read(text) == replace(example, language=language)
    assert example.endpoints[0].design.id == design
    assert set(comments_are_chinese(text)) == {language == "zh"}


def test_a_starters_design_may_be_spelt_freely():
    assert starter("Two-Means", "en") == starter("two_means", "en")


def test_an_unknown_design_is_answered_with_the_near_one():
    with pytest.raises(InputError) as caught:
        starter("two_mean", "en")
    assert str(caught.value) == 'There is no design "two_mean". Did you mean two_means?'
