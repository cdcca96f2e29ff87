"""Ask Gluecard whether a dense set, a *seed*, is a cluster, and let closure do the rest."""

from faultcert._model.steps import Unsplit
from faultcert._search.effort import Work
from faultcert._search.methods.seeds.prefixes import seeds
from faultcert._search.state import Search


def work(search: Search) -> Work:
    instance = search.instance
    within = set[int]().union(*search.open_components())
    for event in seeds(instance, search.clusters, within, search.deadline):
        if isinstance(event, Unsplit):
            search.admit("seeds", event)
            search.review()
            yield len(search.open) / 4
        else:
            yield event
