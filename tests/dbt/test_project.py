from liquida.assets.bolivia.assets import RULEBOOK
from liquida.assets.rulebook import DbtLayer


def test_the_unit_tests_pass(dbt):
    results = dbt("test", "--select=test_type:unit")
    assert results
    assert {r.node.name: r.message for r in results if r.status != "pass"} == {}


def test_every_model_is_described_and_in_a_layer(nodes):
    steps = (step for calculation in RULEBOOK.calculations for step in calculation.steps)
    layers = {step.name for step in steps if isinstance(step, DbtLayer)}
    for node in nodes.values():
        if node.resource_type == "model":
            assert node.tags, node.name
            assert layers.issuperset(node.tags), node.name
            assert node.description, node.name


def test_every_model_tests_its_grain(nodes):
    models = {node.name for node in nodes.values() if node.resource_type == "model"}
    tested = {
        node.refs[0].name
        for node in nodes.values()
        if node.resource_type == "test" and node.name.startswith("grain_of_")
    }
    assert tested == models


def test_no_data_test_spans_the_layers(nodes):
    for node in nodes.values():
        if node.resource_type == "test":
            assert set.intersection(*(set(nodes[ref.name].tags) for ref in node.refs)), node.name
