import random
from contextlib import suppress

import pytest

from reportgen.document.latex import LatexError, parse_latex
from reportgen.document.maths import Accent, Atom, BigOperator, Fenced, Fraction, Root, Scripts

A, B, K, N, P, X = (Atom(letter, "variable") for letter in "abknpx")
ONE, TWO = Atom("1", "number"), Atom("2", "number")
EQUALS, MINUS, PLUS = (Atom(sign, "operator") for sign in "=−+")


@pytest.mark.parametrize(
    ("latex", "text", "kind"),
    [
        ("0.025", "0.025", "number"),
        ("10{,}000", "10,000", "number"),
        ("-", "−", "operator"),
        (r"\le", "≤", "operator"),
        (r"\ge", "≥", "operator"),
        (r"\ne", "≠", "operator"),
        (r"\approx", "≈", "operator"),
        (r"\times", "×", "operator"),
        (r"\pm", "±", "operator"),
        ("<", "<", "operator"),
        ("/", "/", "operator"),
        (r"\alpha", "α", "variable"),
        (r"\pi", "π", "variable"),
        (r"\Phi", "Φ", "name"),
        (r"\Delta", "Δ", "name"),
        (r"\infty", "∞", "name"),
        (r"\arcsin", "arcsin", "name"),
        (r"\max", "max", "name"),
        (r"\mathrm{SE}", "SE", "name"),
        (r"\mathrm{d}", "d", "name"),
        (r"\%", "%", "text"),
        (r"\text{ 把握度 at 80\% }", " 把握度 at 80% ", "text"),
        (r"\,", "\u2009", "space"),
        (r"\qquad", "\u2003\u2003", "space"),
    ],
)
def test_a_symbol_is_one_atom_of_its_kind(latex, text, kind):
    assert parse_latex(latex) == (Atom(text, kind),)


@pytest.mark.parametrize(
    ("latex", "node"),
    [
        (r"\frac{a}{1-p}", Fraction((A,), (ONE, MINUS, P))),
        (r"\sqrt{n}", Root((N,))),
        (r"\binom{n}{k}", Fenced("(", (Fraction((N,), (K,), bar=False),), ")")),
        (r"\tilde{p}", Accent((P,), "tilde")),
        (r"\bar p_1", Scripts((Accent((P,), "bar"),), below=(ONE,))),
        ("x^2_1", Scripts((X,), (ONE,), (TWO,))),
        ("{a+b}^2", Scripts((A, PLUS, B), above=(TWO,))),
        ("p'", Scripts((P,), above=(Atom("′", "operator"),))),
    ],
)
def test_a_construct_becomes_its_node(latex, node):
    assert parse_latex(latex) == (node,)


@pytest.mark.parametrize(
    ("opening", "closing", "shown"),
    [
        ("(", ")", "()"),
        ("[", "]", "[]"),
        ("(", "]", "(]"),
        ("|", "|", "||"),
        (r"\{", r"\}", "{}"),
        (r"\lceil", r"\rceil", "⌈⌉"),
        (r"\lfloor", r"\rfloor", "⌊⌋"),
    ],
)
def test_brackets_pair_and_carry_a_script_with_or_without_left_and_right(opening, closing, shown):
    squared = (Scripts((Fenced(shown[0], (A, MINUS, B), shown[1]),), above=(TWO,)),)
    assert parse_latex(f"{opening} a-b {closing}^2") == squared
    assert parse_latex(rf"\left{opening} a-b \right{closing}^2") == squared


def test_bars_pair_from_the_left():
    assert parse_latex("|a|+|b|") == (Fenced("|", (A,), "|"), PLUS, Fenced("|", (B,), "|"))


def test_lone_bars_in_separate_brackets_mean_given():
    given = Fenced("(", (A, Atom("∣", "operator"), B), ")")
    assert parse_latex("(a|b)+(a|b)") == (given, PLUS, given)


def test_the_body_of_a_sum_ends_at_the_next_relation():
    total = BigOperator("∑", (K, EQUALS, ONE), (N,), (P, Fenced("(", (X, EQUALS, K), ")")))
    assert parse_latex(r"= \sum_{k=1}^{n} p(x=k) = 1") == (EQUALS, total, EQUALS, ONE)


def test_an_integral_inside_a_sum_is_its_body():
    integral = BigOperator("∫", (A,), (B,), (X,))
    assert parse_latex(r"\sum_k \int_a^b x") == (BigOperator("∑", (K,), (), (integral,)),)


def test_a_product_that_spells_a_tex_length_is_still_a_product():
    squared = Scripts((Atom("c", "variable"),), above=(TWO,))
    assert parse_latex("1-2pc^2") == (ONE, MINUS, TWO, P, squared)


@pytest.mark.parametrize(
    ("latex", "reason"),
    [
        (r"\alpah", r"\alpah is unknown"),
        (r"\vec{x}", r"\vec is unknown or not supported"),
        (r"\frac{a}{b", "never closed"),
        ("a}", "no opening brace"),
        (r"\left( a", r"needs its \right"),
        (r"a \right)", r"needs its \right"),
        (r"\left a \right)", "take a bracket"),
        ("(a", "never closed"),
        (r"\lceil a)", "no matching bracket"),
        ("|a|b|", "more than one way"),
        ("85% of n", r"must be written \%"),
        (r"\text{85%}", r"must be written \%"),
        (r"\text{\alpha}", "plain words"),
        (r"\begin{matrix} a \end{matrix}", "Matrices and alignment"),
        ("a &= b", "Matrices and alignment"),
        (r"a \\ b", "Matrices and alignment"),
        (r"\sqrt[3]{x}", "root with an index"),
        (r"\frac{a}", "lacks its argument"),
        ("{x^}", "lacks its argument"),
        ("x_1^2^3", "double"),
        ("^2", "nothing before it"),
        (" ", "nothing to set"),
    ],
)
def test_a_formula_that_cannot_be_set_is_refused_with_the_reason(latex, reason):
    with pytest.raises(LatexError) as refusal:
        parse_latex(latex)
    assert reason in str(refusal.value)
    assert str(refusal.value).endswith(latex.strip())


def test_any_jumble_of_tokens_is_parsed_or_refused_and_never_crashes():
    commands = r"\frac \sqrt \left \right \text \mathrm \sum \bar \binom \lceil \overbrace \% \, \!"
    tokens = [*commands.split(), *"{}{}()[]|^_'x2.-=,中\\", "2pt", "\n"]
    generator = random.Random(1)
    parsed = 0
    for _ in range(5000):
        with suppress(LatexError):
            parse_latex(" ".join(generator.choices(tokens, k=generator.randint(1, 6))))
            parsed += 1
    assert parsed > 100
