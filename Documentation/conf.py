# SPDX-License-Identifier: GPL-2.0-only
"""Build the manual with Sphinx.

The pages are plain reStructuredText that links to files, so that a git host shows
them whole. This turns those links into Sphinx's own, which also checks them.
"""

import re

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

project = "gpiolcd"
highlight_language = "none"


def add_contents(app: Sphinx, page: str, source: list[str]) -> None:
    if page == "index":
        pages = re.findall(r"<([\w-]+)\.rst>", source[0])
        source[0] += "\n.. toctree::\n   :hidden:\n\n" + "".join(f"   {name}\n" for name in pages)


def convert_links(app: Sphinx, tree: nodes.document) -> None:
    for link in list(tree.findall(nodes.reference)):
        target = link.get("refuri")
        if not target or "://" in target:
            continue
        converted: nodes.Element
        if target.endswith(".rst"):
            converted = addnodes.pending_xref(refdomain="std", reftype="doc", refwarn=True,
                                              reftarget=target.removesuffix(".rst"))
        else:
            converted = addnodes.download_reference(reftarget=target)
        converted.update_all_atts({"refdoc": app.env.docname, "refexplicit": True})
        converted += nodes.inline(text=link.astext())
        link.replace_self(converted)


def setup(app: Sphinx) -> None:
    app.connect("source-read", add_contents)
    # Before Sphinx collects the files to download.
    app.connect("doctree-read", convert_links, priority=100)
