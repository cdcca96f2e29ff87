"""`faultcert replay`."""

import argparse

from faultcert._cli.builders import add_guarantee, add_pool, add_subject, print_summary, subject_of
from faultcert._cli.common import add_json
from faultcert._hunt.campaign import replay
from faultcert._hunt.findings.corpus import read_corpus
from faultcert._hunt.findings.replay import restated
from faultcert._hunt.plan import make_plan
from faultcert._hunt.pool import open_pool
from faultcert._hunt.summary import Summary
from faultcert._model.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_subject(parser)
    add_guarantee(parser, "whatever a finding was saved with, replay it")
    add_pool(parser)
    add_json(parser)


def run(arguments: argparse.Namespace) -> int:
    subject, corpus = subject_of(arguments), read_corpus(arguments.corpus)
    if not corpus:
        fault = "holds no findings" if arguments.corpus.exists() else "does not exist"
        raise InputError(f"the corpus {arguments.corpus} {fault}")
    given = {name: getattr(arguments, name) for name in ("total", "stretch", "weighted")}
    plan = make_plan(seed=0, **given)
    corpus = [each for saved in corpus for each in restated(saved, plan)]
    with open_pool(arguments.jobs, arguments.scheduler) as pool:
        summary = Summary(subject, list(replay(subject, corpus, pool)))
    header = {"format": "faultcert-replay", "version": 1}
    return print_summary(summary, header, as_json=arguments.json)
