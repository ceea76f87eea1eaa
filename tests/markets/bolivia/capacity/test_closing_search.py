from liquida.assets.markets.bolivia.capacity.search import Case, Closing, Step, find_closing


def test_spare_capacity_stops_at_the_first_step():
    assert find_closing(lambda _: True) == Closing(0.98, Case.SURPLUS, (Step(0.98, True),))


def test_a_shortage_stops_at_the_second():
    steps = Step(0.98, False), Step(0.9, False)
    assert find_closing(lambda _: False) == Closing(0.9, Case.SHORTAGE, steps)


def test_every_threshold_inside_the_range_is_found():
    for level in range(9000, 9800):
        closing = find_closing(lambda probability, level=level: probability <= level / 10_000)
        assert (closing.probability, closing.case) == (level / 10_000, Case.CLOSES)


def test_the_middle_is_rounded_down():
    tried = [step.probability for step in find_closing(lambda p: p <= 0.9).steps]
    assert tried[2:] == [0.94, 0.92, 0.91, 0.905, 0.9025, 0.9012, 0.9006, 0.9003, 0.9001]
