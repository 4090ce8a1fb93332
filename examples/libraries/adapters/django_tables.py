"""Django without a project: one database, and tables made straight from models."""

from urllib.parse import urlsplit

import django
from django.conf import settings
from django.db import connection


def configure(postgres_url=None):
    """Use SQLite in memory, or a PostgreSQL server. Call this before a model is imported."""
    database = {"ENGINE": "django.db.backends.sqlite3", "NAME": ":memory:"}
    if postgres_url:
        url = urlsplit(postgres_url)
        database = {
            "ENGINE": "django.db.backends.postgresql",
            "NAME": url.path.lstrip("/"),
            "USER": url.username,
            "PASSWORD": url.password,
            "HOST": url.hostname,
            "PORT": url.port,
            # Tables are temporary, so that processes which share the server keep apart.
            "OPTIONS": {"options": "-c search_path=pg_temp,public"},
        }
    # Deletes cascade only among the models of installed apps.
    settings.configure(DATABASES={"default": database}, INSTALLED_APPS=[__name__])
    django.setup()


def create(base, **fields):
    """A concrete model of an abstract one, with its table."""
    model = type(f"My{base.__name__}", (base,), {"__module__": __name__, **fields})
    with connection.schema_editor() as editor:
        editor.create_model(model)
    return model


def empty(model):
    """Remove all rows, without the model's own code. Returns the model's manager."""
    with connection.cursor() as cursor:
        cursor.execute(f"DELETE FROM {model._meta.db_table}")
    return model.objects
