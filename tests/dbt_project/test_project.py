import pytest

from liquida.rulebook.definition import DbtLayer, rulebook_names


@pytest.fixture(params=rulebook_names())
def project(request, projects):
    return projects[request.param]


@pytest.fixture
def nodes(project):
    return project.nodes


@pytest.mark.parametrize("folder", ["shared", *rulebook_names()])
def test_the_unit_tests_pass(projects, folder):
    # Those of the shared models are written for Bolivia's quarter hours.
    project = projects.get(folder, projects["bolivia"])
    results = project.run("test", f"--select=test_type:unit,path:models/{folder}")
    assert results
    assert {r.node.name: r.message for r in results if r.status != "pass"} == {}


def test_every_model_is_described_and_in_a_layer(project, nodes):
    steps = (step for calculation in project.rulebook.calculations for step in calculation.steps)
    layers = {step.name for step in steps if isinstance(step, DbtLayer)}
    for node in nodes.values():
        if node.resource_type == "model":
            # A shared model may also be in another market's layers.
            is_shared = node.original_file_path.startswith("models/shared")
            assert layers & set(node.tags), node.name
            assert is_shared or layers.issuperset(node.tags), node.name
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
