"""Seek a Hamilton cycle of a Cayley digraph with the circuit constraint of OR-tools CP-SAT.

The arguments are a time limit and the generators. It prints the status and the solver's seconds.
"""

import sys

from ortools.sat.python import cp_model


def main(limit: str, *names: str) -> None:
    generators = [[int(symbol) - 1 for symbol in name] for name in names]
    elements = [tuple(range(len(generators[0])))]
    numbers, model, arcs = {elements[0]: 0}, cp_model.CpModel(), []
    for tail, element in enumerate(elements):
        for generator in generators:
            image = tuple(element[at] for at in generator)
            if image not in numbers:
                numbers[image] = len(elements)
                elements.append(image)
            arcs.append((tail, numbers[image], model.new_bool_var("")))
    model.add_circuit(arcs)
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = float(limit)
    print(solver.status_name(solver.solve(model)), solver.wall_time)


if __name__ == "__main__":
    main(*sys.argv[1:])
