"""sqlalchemy_mptt: nested sets on SQLite. Each update has a session of its own: no row is stale."""

from sqlalchemy import Column, Integer, create_engine
from sqlalchemy.orm import declarative_base, sessionmaker
from sqlalchemy_mptt import BaseNestedSets, mptt_sessionmaker

from labelcheck import Dynamic


class Node(declarative_base(), BaseNestedSets):
    __tablename__ = "node"
    id = Column(Integer, primary_key=True)  # the vertex plus one


engine = create_engine("sqlite://")
Node.metadata.create_all(engine)
sessions = mptt_sessionmaker(sessionmaker(engine))


def start():
    with sessions.begin() as session:
        session.query(Node).delete()
    return sessions


def insert(sessions, v, parent, position):
    with sessions.begin() as session:
        last = session.query(Node).filter_by(parent_id=parent + 1 or None).count()
        session.add(Node(id=v + 1, parent_id=parent + 1 or None))
    if position < last:
        move(sessions, v, parent, position)


def move(sessions, v, parent, position):
    with sessions.begin() as session:
        others = session.query(Node).filter(Node.parent_id == parent + 1, Node.id != v + 1)
        if position:
            session.get(Node, v + 1).move_after(others.order_by(Node.left)[position - 1].id)
        elif parent >= 0:
            session.get(Node, v + 1).move_inside(parent + 1)  # as the first child


def delete(sessions, v):
    with sessions.begin() as session:
        session.delete(session.get(Node, v + 1))


def label(sessions, v):
    with sessions() as session:
        return session.get(Node, v + 1).left


order = Dynamic(
    name="sqlalchemy_mptt",
    family="tree",
    query="order",
    start=start,
    operations={"insert": insert, "move": move, "delete": delete},
    label=label,
    decode=lambda a, b: a < b,
    labels="values",
)
