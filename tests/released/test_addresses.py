"""A link to the released site still leads to its page and its anchor."""

from released.probes import pinned
from running import parsed


def test_every_address_anchor_and_named_control_is_there(site):
    missing = []
    for address, anchors in pinned("addresses").items():
        if not (site / address).is_file():
            missing.append(address)
        elif anchors:
            page = parsed(site / address)
            elements = {element["id"]: element for element in page.find_all(id=True)}
            for anchor, _, name in (text.partition("/") for text in anchors):
                if anchor not in elements or (name and not elements[anchor].find(attrs={"name": name})):
                    missing.append(f"{address}#{anchor} {name}")
    assert not missing, "\n".join(missing)
