"""Draws ratios as an SVG bar chart."""

from html import escape


def bars(ratios: list[tuple[str, str, float]]) -> str:
    """Each is a job, what it is beside, and how many times as fast it is."""
    left, longest, pitch = 290, 390, 42
    height = pitch * len(ratios) + 44
    most = max(ratio for _, _, ratio in ratios)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="740" height="{height}" '
        'font-family="sans-serif" font-size="13" fill="#1f2328">',
        f'<rect width="740" height="{height}" rx="6" fill="#fff"/>',
        '<text x="14" y="23" font-weight="bold">How many times as fast permdex is</text>',
    ]
    for row, (job, beside, ratio) in enumerate(ratios):
        top, length = 38 + pitch * row, round(longest * ratio / most)
        parts += [
            f'<text x="14" y="{top + 13}">{escape(job.replace("`", ""))}</text>',
            f'<text x="14" y="{top + 28}" font-size="11" fill="#59636e">'
            f"beside {escape(beside.replace('`', ''))}</text>",
            f'<rect x="{left}" y="{top + 4}" width="{length}" height="22" fill="#2f6fb3"/>',
            f'<text x="{left + length + 6}" y="{top + 20}">{ratio:.1f}x</text>',
        ]
    return "\n".join([*parts, "</svg>", ""])
