"""Against OpenDSS itself. Rates and times are the published ones for compensated networks."""

from contextlib import chdir
from pathlib import Path
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

from kenndaten.errors import KenndatenError
from kenndaten.exports.opendss_circuit import as_word
from tests.exports.releases import made_up_release

pytestmark = pytest.mark.slow
opendss = pytest.importorskip("opendssdirect")

XLPE, PAPER, OVERHEAD, TRANSFORMER = 0.00293, 0.01073, 0.02777, 0.00207  # at 20 kV
UNTOUCHED = (0.1, 20, 3)
CODES = """
New Linecode.NA2XS2Y_185 r1=0.16 x1=0.12 units=km
New Linecode.nakba r1=0.2 x1=0.1 units=km
New Linecode.Seil95 r1=0.3 x1=0.4 units=km
"""
FEEDER = f"""
New Circuit.feeder basekv=20 bus1=s
{CODES}
New Line.l1 bus1=s bus2=a linecode=NA2XS2Y_185 length=1500 units=m
New Line.l2 bus1=a bus2=b linecode=nakba length=2 units=km
New Line.l3 bus1=b bus2=c linecode=Seil95 length=3 units=mi
New Transformer.t buses=[c d] kvs=[20 0.4] kvas=[400 400]
New Load.a bus1=a kv=20 kw=100 numcust=30
New Load.d bus1=d kv=0.4 kw=100 numcust=10
New Relay.r monitoredobj=Line.l1
New Fuse.f monitoredobj=Line.l3 ratedcurrent=100
New EnergyMeter.m element=Line.l1
"""
UNTIDY = """
New Circuit.untidy basekv=110 bus1=hv
Set AllowDuplicates=yes
Redirect "../Stamm Daten/codes.dss"
New Transformer.three windings=3 buses=[s hv ten] kvs=[21 115 10.5]
New Line.unit_from_code bus1=s bus2=a linecode=NA2XS2Y_185 length=2
New Line.no_unit bus1=a bus2=b linecode=NAKBA_bare length=2
New Line.no_type bus1=a bus2=c r1=0.1 length=2 units=km
New Line.named bus1=a bus2=c2 r1=0.1 length=2 units=km
New Line.unknown bus1=a bus2=d linecode=Seil95 length=2 units=km
New Line.switch bus1=a bus2=e switch=yes
New Line.disabled bus1=e bus2=f linecode=nakba length=2 units=km enabled=no
New Line.island bus1=y bus2=z linecode=nakba length=2 units=km
New Line.twin bus1=a bus2=g linecode=nakba length=2 units=km
New Line.twin bus1=a bus2=g linecode=nakba length=2 units=m
New 'Line.Süd "A" ! length=9' bus1=a bus2=h linecode=nakba length=2 units=km
New Line.ten bus1=ten bus2=i linecode=nakba length=2 units=km
New Line.geometry bus1=a.1 bus2=j.1 geometry=pole length=2 units=km
New Line.buried bus1=a.1 bus2=k.1 geometry=trench length=2 units=km
New Reactor.series bus1=a bus2=r x=1
New Capacitor.shunt bus1=a kv=20 kvar=100
New Transformer.regulator buses=[r r2] kvs=[20 20]
New Transformer.coded xfmrcode=Mast100 buses=[r2 lv]
New Transformer.single phases=1 buses=[a.1 lv1.1] kvs=[11.547 0.23]
New AutoTrans.auto buses=[a m] kvs=[20 10]
New Line.lv bus1=lv bus2=lv2 linecode=nakba length=20 units=m
New Line.in_kft bus1=a bus2=kft linecode=nakba units=kft
New Line.in_ft bus1=a bus2=ft linecode=nakba units=ft
New Line.in_in bus1=a bus2=in linecode=nakba units=in
New Line.in_cm bus1=a bus2=cm linecode=nakba units=cm
New Line.in_mm bus1=a bus2=mm linecode=nakba units=mm
Set voltagebases=[20]
CalcVoltageBases
"""
UNTIDY_CODES = f"""{CODES}
New Linecode.NAKBA_bare r1=0.2 x1=0.1
New XfmrCode.Mast100 windings=2 kvs=[20 0.4] kvas=[100 100]
New WireData.w gmr=0.02 diam=0.7 rac=0.3 runits=mi radunits=in gmrunits=ft
New CNData.cn runits=mi radunits=in gmrunits=ft inslayer=0.22 diains=1.06 diacable=1.29 k=13
~ diastrand=0.064 gmrstrand=0.002 rstrand=14.87 rac=0.41 gmrac=0.017 diam=0.567
New LineGeometry.pole nconds=1 nphases=1 cond=1 wire=w x=0 h=10 units=m
New LineGeometry.trench nconds=1 nphases=1 cond=1 cncable=cn x=0 h=-1 units=m
"""


def written(path, text, encoding="utf-8"):
    path.parent.mkdir(exist_ok=True)
    path.write_text(text, encoding=encoding)
    return path


def engine_after(*scripts):
    with chdir(Path.cwd()):
        engine = opendss.NewContext()
        for script in scripts:
            engine.Text.Command(f'Redirect "{script}"')
    return engine


def failure_data(engine, name):
    engine.Text.Command(f"Select {name}")
    assert engine.CktElement.Name().lower() == name.strip("'").lower()
    return tuple(float(engine.Properties.Value(key)) for key in ("faultrate", "pctperm", "repair"))


@pytest.fixture(scope="module")
def untidy(tmp_path_factory, export):
    folder = tmp_path_factory.mktemp("untidy")
    master = written(folder / "Netz Süd" / "master.dss", UNTIDY)
    written(folder / "Stamm Daten" / "codes.dss", UNTIDY_CODES)
    types = "MAST100,transformer,pole\nline.NAMED,cable,xlpe\nSeil59,overhead_line,\n"
    written(folder / "types.csv", f"type,component,subtype\n{types}")
    with chdir(folder):
        result = export("opendss", "Netz Süd/master.dss", "out.dss", "--types", "types.csv")
    assert result.exit_code == 0, result.exception
    script = folder / "out.dss"  # where the user stood, although OpenDSS changes directory
    return SimpleNamespace(
        engine=engine_after(master, script),
        script=script.read_text(encoding="utf-8"),
        printed=result.stdout,
    )


def test_relcalc_gives_the_saifi_of_a_pencil_with_lines_in_m_km_and_miles(tmp_path, export):
    circuit = written(tmp_path / "feeder.dss", FEEDER)
    types = written(tmp_path / "types.csv", "type,component,subtype\nSEIL95,overhead_line,\n")
    result = export("opendss", circuit, tmp_path / "out.dss", "--types", types)
    assert "values for 4 of 4 elements" in result.stdout

    before, after = engine_after(circuit), engine_after(circuit, tmp_path / "out.dss")
    for engine in (before, after):
        engine.Text.Command("Solve")
    assert after.Circuit.AllBusVMag() == pytest.approx(before.Circuit.AllBusVMag(), rel=1e-12)
    after.Text.Command("RelCalc")
    after.Meters.First()
    # All 40 customers feel the cables' faults; the 10 behind the fuse feel the rest too.
    cables = 1.5 * XLPE + 2 * PAPER
    behind_fuse = 3 * 1.609344 * OVERHEAD + TRANSFORMER
    assert after.Meters.SAIFI() == pytest.approx(cables + behind_fuse * 10 / 40, rel=1e-9)


@pytest.mark.parametrize(
    ("options", "kept_per_a", "words"),
    [([], 50 * 0.1 * 0.2, "they add 1 faults a year"), (["--zero-gaps"], 0, "will never fail")],
)
def test_the_defaults_of_a_service_line_are_sized_up_or_left_out(
    tmp_path, export, options, kept_per_a, words
):
    circuit = written(
        tmp_path / "c.dss",
        f"""New Circuit.c basekv=20 bus1=s {CODES}
        New Line.mv bus1=s bus2=a linecode=NA2XS2Y_185 length=2 units=km
        New Transformer.t buses=[a lv] kvs=[20 0.4] kvas=[400 400]
        New Line.service bus1=lv bus2=house linecode=nakba length=50 units=m
        New Load.house bus1=house kv=0.4 kw=10
        New EnergyMeter.m Line.mv 1
        New Relay.r Line.mv 1""",
    )
    printed = " ".join(export("opendss", circuit, tmp_path / "out.dss", *options).stdout.split())
    engine = engine_after(circuit, tmp_path / "out.dss")
    engine.Text.Commands(["Solve", "RelCalc"])
    engine.Meters.First()
    assert engine.Meters.SAIFI() == pytest.approx(2 * XLPE + TRANSFORMER + kept_per_a)
    assert words in printed
    assert "read by DSS C-API 0." in printed


@pytest.mark.parametrize(
    ("name", "faultrate", "repair_h"),
    [
        ("Line.unit_from_code", XLPE, 24.24),
        ("Line.named", XLPE, 24.24),
        ("Line.disabled", PAPER, 45.95),
        ("""'Line.süd "a" ! length=9'""", PAPER, 45.95),
        ("Line.ten", 0.01855, 88.85),
        ("Line.geometry", OVERHEAD, 10.72),
        ("Line.buried", 0.00666, 28.33),
        ("Line.in_kft", PAPER * 0.3048, 45.95),
        ("Line.in_ft", PAPER / 3280.839895, 45.95),
        ("Line.in_in", PAPER / 39370.07874, 45.95),
        ("Line.in_cm", PAPER / 100_000, 45.95),
        ("Line.in_mm", PAPER / 1_000_000, 45.95),
        ("Transformer.three", 0.00881, 16.19),
        ("Transformer.coded", 0.00695, 1.95),
        ("Transformer.single", TRANSFORMER, 5.14),
        ("AutoTrans.auto", TRANSFORMER, 5.14),
    ],
)
def test_an_element_gets_the_values_of_its_voltage_type_and_unit(untidy, name, faultrate, repair_h):
    assert failure_data(untidy.engine, name) == pytest.approx((faultrate, 100, repair_h), rel=1e-8)


@pytest.mark.parametrize(
    ("name", "reason"),
    [
        ("Line.no_unit", "no unit"),
        ("Line.no_type", "no type"),
        ("Line.unknown", "Unknown type 'seil95'"),
        ("Line.switch", "a switch"),
        ("Line.island", "voltage is unknown"),
        ("Line.twin", "same name"),
        ("Line.lv", "Low voltage"),
        ("Reactor.series", "series reactor"),
        ("Transformer.regulator", "no figures for regulators"),
    ],
)
def test_an_element_without_values_is_listed_with_what_it_keeps(untidy, name, reason):
    mentions = [line for line in untidy.script.splitlines() if f"{name} " in line]
    assert mentions
    assert all(line.startswith(f"! {name} keeps faultrate=") for line in mentions)
    assert reason in mentions[0]
    assert name in untidy.printed
    if name.startswith("Line"):
        assert failure_data(untidy.engine, name) == UNTOUCHED


def test_a_disabled_line_stays_disabled(untidy):
    untidy.engine.Lines.Name("disabled")
    assert not untidy.engine.CktElement.Enabled()


def test_a_mistyped_name_in_the_types_is_pointed_out(untidy):
    assert "--types match no element of the model: 'seil59'." in untidy.printed


def test_names_in_a_windows_code_page_reach_their_elements(tmp_path, export):
    text = f"New Circuit.c basekv=20\n{CODES}\nNew Line.Süd_Ä bus1=sourcebus linecode=NA2XS2Y_185"
    circuit = written(tmp_path / "net" / "c.dss", f"{text}\nSolve\nExport voltages", "cp1252")
    release = made_up_release(tmp_path / "release")
    result = export("opendss", circuit, tmp_path / "out.dss", release=release)
    assert list(circuit.parent.iterdir()) == [circuit]
    assert "SYNTHETIC" in result.stdout
    assert b"SYNTHETIC" in (tmp_path / "out.dss").read_bytes()

    engine = engine_after(written(circuit, text, "cp1252"), tmp_path / "out.dss")
    engine.Lines.First()
    assert engine.Properties.Value("faultrate") == "0.01"


@pytest.fixture(scope="module")
def bare_engine():
    return engine_after()


@given(st.text("aü1 \t\"'()[]{}=,!/~@|*;.", min_size=1, max_size=8))
def test_any_name_stays_one_word_of_a_command(bare_engine, name):
    word = as_word(f"Line.{name}x")
    if word is None:
        assert set("\"')]}") <= set(name)
        return
    bare_engine.Parser.CmdString(f"{word} faultrate=1")
    assert (bare_engine.Parser.NextParam(), bare_engine.Parser.StrValue()) == ("", f"Line.{name}x")
    assert bare_engine.Parser.NextParam() == "faultrate"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("New Circuit.c\nNew Line.a linecode=missing", "line: 2"),
        ("New Circuit.c\nNew Line.a EpsRMedium=1", "newer than this engine"),
        ("! nothing yet", "defines no circuit"),
        ("Redirect c.dss", "OpenDSS crashed"),
        ('{"_module": "pandapower.auxiliary"}', "not an OpenDSS script"),
    ],
)
def test_a_file_that_is_no_circuit_is_refused_and_nothing_is_written(
    tmp_path, export, text, message
):
    result = export("opendss", written(tmp_path / "c.dss", text), tmp_path / "out.dss")
    assert isinstance(result.exception, KenndatenError)
    assert message in str(result.exception)
    assert not (tmp_path / "out.dss").exists()
