"""Time Lark's calculate_sets on a grammar read as JSON; print its best time and its sets."""

import json
import sys
import timeit

from lark.grammar import NonTerminal, Rule, Terminal
from lark.parsers.grammar_analysis import calculate_sets


def symbol(s):
    return (NonTerminal if s["Kind"] else Terminal)(s["Name"])


grammar = json.load(sys.stdin)
rules = [Rule(symbol(r["LHS"][0]), [symbol(s) for s in r["RHS"]]) for r in grammar["Rules"]]
nonterminals = {rule.origin for rule in rules}
start, end = NonTerminal(grammar["Start"]), Terminal("$")
spells_end = all(rule.expansion[-1:] == [end] for rule in rules if rule.origin == start)
rules.append(Rule(NonTerminal("$root"), [start, Terminal("") if spells_end else end]))

seconds = min(timeit.repeat(lambda: calculate_sets(rules), number=1, repeat=5))
first, follow, nullable = calculate_sets(rules)
json.dump(
    {
        "Seconds": seconds,
        "First": {a.name: [""] * (a in nullable) + sorted(t.name for t in first[a]) for a in nonterminals},
        "Follow": {a.name: sorted(t.name for t in follow[a]) for a in nonterminals},
    },
    sys.stdout,
)
