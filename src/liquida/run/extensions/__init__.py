"""A market's own checks and models: MARKET/checks/ and MARKET/models/.

Start at plan.py. Their SQL never runs on the work database, but on copies in sandbox.py. Nor does
dbt itself build the models, as its Jinja reaches the environment and the connection.
"""
