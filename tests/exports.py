#!/usr/bin/env python3
"""Reads Wythe's exports back with other people's readers.

Usage: tests/exports.py PATH/TO/wythe FOLDER/WITH/node_modules
Needs ifcopenshell, pytest (for its rules), ezdxf, lxml and pypdf; and node with gltf-validator.
"""
import json
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

import ezdxf
import ifcopenshell
import ifcopenshell.geom
import ifcopenshell.util.element as elements
import ifcopenshell.util.shape
import ifcopenshell.validate
import pypdf
from lxml import etree

ROOT = Path(__file__).resolve().parent.parent
WYTHE, NODE_FOLDER = sys.argv[1:]
NAME = "=Façade Győr Łódź <\"l'été\"> & 100%"
GLTF = """require('gltf-validator').validateBytes(new Uint8Array(require('fs').readFileSync(process.argv[1])))
    .then(report => console.log(JSON.stringify(report.issues.messages.filter(own => own.severity < 2))))"""


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True, **options).stdout


def export(scene, ending, *flags):
    path = scene.with_suffix("." + ending)
    output(WYTHE, "export", scene, "-o", path, *flags)
    return path


def takeoff(scene):
    return json.loads(output(WYTHE, "takeoff", scene, "--format", "json"))


def valid_ifc(scene, lod):
    model, log = ifcopenshell.open(export(scene, "ifc", "--lod", lod)), ifcopenshell.validate.json_logger()
    ifcopenshell.validate.validate(model, log, express_rules=True)
    assert not log.statements, log.statements[:3]
    assert NAME in [wall.Name for wall in model.by_type("IfcWall")]
    settings, volumes = ifcopenshell.geom.settings(), {}
    for product in model.by_type("IfcElement"):
        for body in (own for own in product.Representation.Representations if own.RepresentationIdentifier == "Body"):
            shape = ifcopenshell.geom.create_shape(settings, product, body)
            assert shape.geometry.faces, product
            volumes[product.GlobalId] = ifcopenshell.util.shape.get_volume(shape.geometry)
    return model, volumes


def ifc_walls_have_their_volumes(scene):
    model, volumes = valid_ifc(scene, "300")
    for wall in takeoff(scene)["walls"]:
        assert abs(volumes[wall["guid"]] / wall["net_volume_m3"] - 1) < 0.03, (wall, volumes[wall["guid"]])
        assert len(model.by_guid(wall["guid"]).HasOpenings) == wall["openings"]


def ifc_units_are_those_of_the_takeoff(scene):
    model, _ = valid_ifc(scene, "400")
    types = map(elements.get_type, model.by_type("IfcBuildingElementPart"))
    counted = Counter(own.Name for own in types if own.ElementType == "Masonry unit")
    assert counted == {row["unit"]: row["whole"] + row["cut"] for row in takeoff(scene)["units"]}
    assert model.by_type("IfcReinforcingBar")


def gltf_is_valid(scene):
    for lod in ["300", "500"]:
        faults = json.loads(output("node", "-e", GLTF, export(scene, "glb", "--lod", lod), cwd=NODE_FOLDER))
        assert not faults, faults[:3]


def xml_follows_its_schema(scene):
    tree = etree.parse(export(scene, "xml"))
    etree.XMLSchema(file=str(ROOT / "docs/mwd.xsd")).assertValid(tree)
    assert NAME in tree.xpath("//@Name")


def drawings_open_and_keep_names(scene):
    drawing = ezdxf.readfile(export(scene, "dxf"))
    audit = drawing.audit()
    assert not audit.errors and not audit.fixes
    assert NAME in [ezdxf.decode_dxf_unicode(own.plain_text()) for own in drawing.modelspace().query("TEXT")]
    assert NAME in etree.parse(export(scene, "svg")).xpath("//text()")
    assert NAME in pypdf.PdfReader(export(scene, "pdf"), strict=True).pages[-1].extract_text()


with tempfile.TemporaryDirectory() as folder:
    def renamed(source, wall):
        copy = Path(folder) / Path(source).name
        text = (ROOT / source).read_text(encoding="utf-8")
        copy.write_text(text.replace(f'name: "{wall}"', f"name: {json.dumps(NAME, ensure_ascii=False)}", 1), encoding="utf-8")
        return copy

    cavity, small = renamed("scenes/cavity-wall.ron", "South"), renamed("tests/fixtures/format-1-answers.ron", "South")
    checks = [
        (ifc_walls_have_their_volumes, cavity),
        (ifc_walls_have_their_volumes, renamed("scenes/patterned-facade.ron", "Link")),
        (ifc_units_are_those_of_the_takeoff, small),
        (ifc_units_are_those_of_the_takeoff, cavity),
        (gltf_is_valid, cavity),
        (xml_follows_its_schema, cavity),
        (drawings_open_and_keep_names, cavity),
    ]
    for check, scene in checks:
        check(scene)
        print("ok", check.__name__, scene.name, flush=True)
    print(f"exports: {len(checks)} passed, 0 failed")
