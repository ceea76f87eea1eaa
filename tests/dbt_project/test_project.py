import pytest

from liquida.rulebook.dbt_sources import dbt_files
from liquida.rulebook.definition import DbtLayer, load_rulebook, rulebook_names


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


@pytest.mark.parametrize("rules", rulebook_names())
def test_the_generated_sources_are_up_to_date(rules):
    for path, text in dbt_files(load_rulebook(rules)).items():
        assert path.read_text(encoding="utf-8") == text, (
            "Run python -m liquida.rulebook.dbt_sources"
        )


def test_every_published_model_has_an_enforced_contract(project, nodes):
    published = {view.name for view in project.rulebook.views} & nodes.keys()
    assert "statement_lines" in published
    assert [name for name in published if not nodes[name].contract.enforced] == []


def test_no_model_reads_a_later_step(project, nodes):
    for calculation in project.rulebook.calculations:
        built = set()
        for step in (step for step in calculation.steps if isinstance(step, DbtLayer)):
            own = [n for n in nodes.values() if n.resource_type == "model" and step.name in n.tags]
            built |= {node.name for node in own}
            assert {ref.name for node in own for ref in node.refs} & nodes.keys() <= built


def test_invoking_dbt_leaves_nothing_that_slows_the_next_invocation(projects):
    from dbt.adapters.base.impl import DEFAULT_BASE_BEHAVIOR_FLAGS

    before = len(DEFAULT_BASE_BEHAVIOR_FLAGS)
    projects["panama"].run("compile", "--select=intervals")
    assert len(DEFAULT_BASE_BEHAVIOR_FLAGS) == before
