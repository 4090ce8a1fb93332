"""In sqlalchemy_mptt 0.6.0, move_after puts a node one place too far to the right."""

from sqlalchemy import Column, Integer, create_engine
from sqlalchemy.orm import declarative_base, sessionmaker
from sqlalchemy_mptt import BaseNestedSets, mptt_sessionmaker


class Node(declarative_base(), BaseNestedSets):
    __tablename__ = "node"
    id = Column(Integer, primary_key=True)


engine = create_engine("sqlite://")
Node.metadata.create_all(engine)
sessions = mptt_sessionmaker(sessionmaker(engine))

for node_id, parent_id in [(1, None), (2, 1), (3, 1), (4, 1)]:
    with sessions.begin() as session:
        session.add(Node(id=node_id, parent_id=parent_id))
with sessions.begin() as session:
    session.get(Node, 2).move_after(3)

with sessions() as session:
    children = [child.id for child in session.get(Node, 1).children]
print(f"Moving 2 after 3 in [2, 3, 4] gives {children}, and should give [3, 2, 4].")
assert children == [3, 4, 2], "the fault did not show"
