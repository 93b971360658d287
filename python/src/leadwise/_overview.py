"""A result in a few lines, for a prompt and for a notebook."""

from html import escape
from typing import Any

_MOST_EPISODES = 5


def headline(summary: dict[str, Any]) -> str:
    name, usable, segments = summary["name"], summary["coverage"]["usable"], summary["coverage"]["segments"]
    if segments == 0:
        return f"{name}: no whole segment"
    purpose = summary["settings"]["purpose"]
    return f"{name}: {usable / segments:.1%} usable for {purpose} ({usable:,} of {segments:,} segments)"


def as_text(summary: dict[str, Any]) -> str:
    return "\n".join([headline(summary), *(f"  {title + ':':9} {text}" for title, text in _details(summary))])


def as_html(summary: dict[str, Any]) -> str:
    # A notebook would take the text between two dollar signs for a formula.
    left = 'style="text-align: left" class="tex2jax_ignore mathjax_ignore"'
    rows = "".join(
        f"<tr><th {left}>{title}</th><td {left}>{escape(text)}</td></tr>" for title, text in _details(summary)
    )
    return f'<table><thead><tr><th colspan="2" {left}>{escape(headline(summary))}</th></tr></thead>{rows}</table>'


def _details(summary: dict[str, Any]) -> list[tuple[str, str]]:
    coverage = summary["coverage"]
    details = [
        ("good for", _shares(coverage["usable_by_purpose"], coverage["segments"])),
        ("rejected", _shares(coverage["reasons"], coverage["segments"])),
        ("causes", _shares(coverage["causes"], coverage["segments"])),
        ("channels", _shares(coverage["selected"], coverage["usable"])),
        ("look at", _episodes(summary["episodes"])),
        *(("warning", warning) for warning in summary["warnings"]),
    ]
    return [(title, text) for title, text in details if text]


def _shares(counts: dict[str, int] | None, total: int) -> str:
    largest_first = sorted((counts or {}).items(), key=lambda item: -item[1])
    return ", ".join(f"{name} {count / total:.1%}" for name, count in largest_first if count)


def _episodes(episodes: list[dict[str, Any]]) -> str:
    if not episodes:
        return ""
    first = ", ".join(f"{e['start_s']:.0f}-{e['end_s']:.0f} s ({e['kind']})" for e in episodes[:_MOST_EPISODES])
    more = f" and {len(episodes) - _MOST_EPISODES} more" if len(episodes) > _MOST_EPISODES else ""
    return f"{first}{more}, which may be the heart and not noise"
