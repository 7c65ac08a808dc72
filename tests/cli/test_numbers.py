"""Numbers as people type them."""

import pytest

from support import lines, output, refusal


def read_as(typed):
    return int(output("at", typed, "-n", 60, "--with-index").split("\t")[0])


@pytest.mark.parametrize(
    "typed",
    [
        "3000000",
        "3,000,000",
        "3_000_000",
        "3 000 000",
        "3\u00a0000\u00a0000",
        "3\u202f000\u202f000",
        "3'000'000",
        "3.000.000",
        "3.000.000,00",
        "3000000.0",
        "3000000.000",
        "3,000,000.00",
        "3e6",
        "3E+6",
        "0.3e7",
        "3.0e6",
        "3,000e3",
        "0x2DC6C0",
        "0X2d_c6c0",
        "+3000000",
        "0003000000",
        " 3000000 ",
    ],
)
def test_three_million(typed):
    assert read_as(typed) == 3_000_000


def test_nothing_goes_through_floating_point():
    assert read_as("007") == 7
    assert read_as("010") == 10
    assert read_as("1e23") == 10**23
    assert read_as("9,007,199,254,740,993") == 2**53 + 1
    assert read_as("1.2345678901234567890123e60") == 12345678901234567890123 * 10**38
    assert read_as("0x" + "f" * 40) == 2**160 - 1


@pytest.mark.parametrize(
    "typed",
    [
        "1.5",
        "1,23",
        "1,2345",
        "0,125",
        "1234,567",
        "1.000",
        "1.0000.000",
        "1.000.5",
        "1,0",
        "2^",
        "2^-1",
        "2^3^2",
        "3!!",
        "3!4",
        "1.25e1",
        "1e-3",
        "1,000 000",
        "1,",
        "_1",
        "1__0",
        "0x",
        "0xG",
        "e5",
        "1e",
        "abc",
        "",
        "+",
        "+-1",
        "\u0663",
    ],
)
def test_refused_by_name(typed):
    assert f"'{typed}'" in refusal("at", typed, "-n", 20)


def test_powers_and_factorials():
    assert read_as("10^20") == read_as("10**20") == 10**20
    assert read_as("12!") == 479_001_600
    assert read_as("2^64-1") == 2**64 - 1
    assert read_as("60!-1") == read_as("-1") == read_as("-1!")
    assert [read_as(typed) for typed in ("0^0", "0^9", "1^99999999999999999999", "0!")] == [
        1,
        0,
        1,
        1,
    ]
    assert "between thousands" in refusal("at", "1.000", "-n", 20)


def test_negative_indexes_count_from_the_end():
    assert lines("at", "-", "-n", 3, stdin="-1\n\u22122\n-6\n") == ["2 1 0", "2 0 1", "0 1 2"]
    assert lines("at", "-1", "-n", 3, "--one-based") == ["2 1 0"]
    assert lines("at", "-1,000", "-n", 7) == lines("at", 4040, "-n", 7)


def test_every_flag_reads_numbers_the_same_way():
    flags = [
        "-n",
        "1e1",
        "-k",
        "0x9",
        "--skip",
        "1,000",
        "--step",
        "1_0",
        "--limit",
        "+2",
        "--shard",
        "1/1e1",
    ]
    assert [line.split("\t")[0] for line in lines("list", *flags, "--with-index")] == [
        "1000",
        "1010",
    ]
    assert "--skip: '1,23'" in refusal("list", "-n", 9, "--skip", "1,23")
