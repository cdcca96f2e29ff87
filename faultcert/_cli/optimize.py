"""`faultcert optimize`."""

import argparse
import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from dataclasses import replace
from os.path import isfile

from faultcert._api.answering import Answer, RunOptions, unread
from faultcert._api.network import Network, network_of_pair
from faultcert._api.optimizing import OPTIMIZE_TIMEOUT, why_no_design
from faultcert._api.optimum import find_optimum
from faultcert._api.plans import plan_of
from faultcert._api.prices import prices_of, with_owned_links_free
from faultcert._api.questions import Question, load_in_time
from faultcert._api.selecting import Clock
from faultcert._api.weights import WEIGHT_HELP
from faultcert._cli import common
from faultcert._cli.common import Exit
from faultcert._cli.designs import file_of, report_unread
from faultcert._cli.optimize_output import FORMAT, give_plan, roles_of
from faultcert._cli.questions import check_outputs, question_of
from faultcert._cli.reading import add_certificate_options, add_graph, add_output, read_options
from faultcert._cli.showing import add_showing, show, shown_paths
from faultcert._cli.terminal import progress_line
from faultcert._formats.merging import read_offers_and_owned
from faultcert._formats.reading import GraphPair
from faultcert._formats.writing import check_output, write_subgraph
from faultcert._model.errors import InputError


def configure(parser: argparse.ArgumentParser) -> None:
    add_graph(parser)
    common.add_rules(parser)
    add_output(parser)
    parser.add_argument(
        "--robust",
        action="store_true",
        help="find a design that stays connected once it is built alone, in place of a certificate",
    )
    parser.add_argument(
        "--from",
        dest="certificate",
        metavar="CERTIFICATE",
        help="keep this design, and find the cheapest edges to add to it; with --robust, GRAPH "
        "need hold only the new offers",
    )
    parser.add_argument(
        "--weight", metavar="ATTRIBUTE", help=f"{WEIGHT_HELP} (default: each edge weighs 1)"
    )
    parser.add_argument(
        "--evidence", metavar="PATH", help="write evidence for `faultcert check` to this file"
    )
    common.add_timeout(parser, OPTIMIZE_TIMEOUT)
    parser.add_argument(
        "--seed",
        type=common.whole_number(0),
        default=0,
        metavar="N",
        help="steers the search's random choices (default: 0)",
    )
    add_showing(parser)
    add_certificate_options(parser)


def run(arguments: argparse.Namespace) -> int:
    clock, question = Clock(arguments.timeout), _question(arguments)
    extras = [arguments.evidence, *shown_paths(arguments)]
    check_outputs([arguments.graph, arguments.policy], [arguments.output, *extras])
    check_outputs([arguments.certificate], extras)  # only -o may replace that
    with progress_line() as progress:
        if (loaded := load_in_time(question, clock.deadline)) is None:
            code = report_unread(FORMAT, arguments)
            show(arguments, None, unread(question).verdict, roles=roles_of(arguments))
            return code
        network = loaded.network
        assert network is not None
        source, prices = file_of(loaded), prices_of(network, arguments.weight)
        check_output(arguments.output, source, arguments.output_format)
        owned = network.subgraph
        kept = [] if owned is None else prices.weights.positions_of(network.graph, owned)
        options = RunOptions(evidence=arguments.evidence, progress=progress)
        with _stopped_like_ctrl_c():
            found = find_optimum(loaded, kept, prices, arguments.seed, clock, options)
    if isinstance(found, Answer):
        return _give_no_design(arguments, found)
    plan = plan_of(loaded, None if arguments.certificate is None else kept, prices, found)
    write_subgraph(arguments.output, source, plan.positions, arguments.output_format)
    give_plan(arguments, plan)
    return Exit.OK if arguments.evidence is None or found.evidence_written else Exit.UNDECIDED


def _question(arguments: argparse.Namespace) -> Question:
    question = question_of(arguments, "robust" if arguments.robust else "certificate")

    def merged() -> GraphPair:
        options = read_options(arguments), read_options(arguments, "certificate_")
        return read_offers_and_owned(arguments.graph, arguments.certificate, *options)

    def read_merged() -> Network:
        common.print_notes((pair := merged()).notes)
        return with_owned_links_free(network_of_pair(pair), arguments.weight)

    def read_subgraph() -> Network:
        try:
            return question.read()
        except InputError as error:
            if not can_be_merged():
                raise
            raise InputError(
                f"{error}\nif {arguments.graph} holds only new offers, give --robust, which merges "
                "the two files"
            ) from None

    def can_be_merged() -> bool:
        with suppress(InputError):  # a pipe cannot be read again
            return all(map(isfile, (arguments.graph, arguments.certificate))) and bool(merged())
        return False

    if arguments.certificate is None:
        return question
    return replace(question, read=read_merged if arguments.robust else read_subgraph)


def _give_no_design(arguments: argparse.Namespace, found: Answer) -> int:
    verdict, (reason, *details) = found.verdict, why_no_design(found)
    proved = arguments.evidence is not None and verdict.status == "refuted"
    if arguments.json:
        fields = {"robust": True, "evidence_written": proved, "result": verdict.to_dict()}
        common.print_json(
            {"format": FORMAT, "version": 1, "written": False, "reason": reason, **fields}
        )
    else:
        remarks = [f"wrote {arguments.evidence}"] if proved else []
        print(f"{reason}; {arguments.output} is not written", *details, *remarks, sep="\n")
    headline = f"{reason.capitalize()}."
    show(arguments, found.loaded, verdict, headline=headline, roles=roles_of(arguments))
    return common.EXIT_OF_STATUS[verdict.status]


@contextmanager
def _stopped_like_ctrl_c() -> Iterator[None]:
    """SIGTERM, as from `timeout` or a cancelled job, also ends the search and keeps its design."""
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    previous = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        yield
    finally:
        signal.signal(signal.SIGTERM, previous)
