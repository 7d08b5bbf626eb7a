import pickle

from kenndaten.messages import Message, join_messages, list_names, pair_texts
from kenndaten.report.kit.language import Language

GERMAN = Language("de")


def test_a_message_is_english_text_and_can_be_said_in_german():
    names = list_names([f"L{number}" for number in range(1202)], most=2)
    assert names == "L0, L1 and 1,200 more"
    assert GERMAN.say(names) == "L0, L1 und 1.200 weitere"
    assert GERMAN.say(pickle.loads(pickle.dumps(names))) == "L0, L1 und 1.200 weitere"


def test_a_users_text_is_never_translated_or_taken_for_a_template():
    joined = join_messages(["Year", "100 %(n)s 1.5", pair_texts("5 % off", "5 % daneben")])
    assert GERMAN.say(joined) == "Year, 100 %(n)s 1.5, 5 % daneben"
    assert GERMAN.say("Year") == "Year"
    assert GERMAN.say(Message("%(x)s", x=1234.5)) == "1.234,5"
