from labelcheck.cli.progress import log_lines


def test_a_log_gets_at_most_one_line_a_minute(capsys):
    seconds = [1000, 1001, 1059, 1060, 1119, 1400]
    show = log_lines("audit", iter(seconds).__next__)
    for done in range(len(seconds) - 1):
        show(done, 1200)
    printed = capsys.readouterr()
    assert printed.out == ""
    assert printed.err.splitlines() == [
        "audit: 2 of 1,200 units of work planned so far, after 1 min",
        "audit: 4 of 1,200 units of work planned so far, after 6 min",
    ]
