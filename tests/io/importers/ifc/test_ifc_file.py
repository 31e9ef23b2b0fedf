import ifcopenshell
import ifcopenshell.api.pset
import ifcopenshell.guid
import numpy as np
import pytest

from cloison.base.errors import InputError
from cloison.io.importers.ifc import ifc_file
from cloison.io.importers.ifc.ifc_reader import read_ifc
from cloison.io.importers.source_file import find_source
from cloison.language.load.loader import load_rules
from support.models import write_ifc
from support.samples import written


def model_in(path):
    return ifc_file.IfcFile(find_source(path))


def building_in(path):
    return read_ifc(find_source(path), load_rules("default"))


def opened(folder, schema="IFC4"):
    return ifcopenshell.open(write_ifc(folder / "m.ifc", schema))


def saved(file, folder):
    return written(folder / "edited.ifc", file.to_string())


def rooted(file, kind, **attributes):
    return file.create_entity(kind, GlobalId=ifcopenshell.guid.new(), **attributes)


@pytest.mark.parametrize(("schema", "named"), [("IFC2X3", "IFC2X3_TC1"), ("IFC4", "IFC4_ADD2"), ("IFC4X3", "ifc4x3")])
def test_any_edition_of_a_schema_is_read(tmp_path, schema, named):
    file = opened(tmp_path, schema)
    text = file.to_string().replace(f"('{file.schema_identifier}')", f"('{named}')")
    assert named in text and len(model_in(written(tmp_path / "named.ifc", text)).all("IfcSpace")) == 9


@pytest.mark.parametrize(("whole", "damaged"), [("FILE_NAME(", "FILE_NAM("), ("IFCSPACE(", "IFCSPACE((")])
def test_a_damaged_model_is_refused_and_not_read_in_part(tmp_path, whole, damaged):
    text = opened(tmp_path).to_string().replace(whole, damaged, 1)
    with pytest.raises(InputError, match="be read"):
        model_in(written(tmp_path / "bad.ifc", text))


def test_unescaped_names_keep_their_rare_letters(tmp_path):
    text = opened(tmp_path).to_string().replace("'Bedroom'", "'𠮷室 é'")
    assert "𠮷室 é" in {space.LongName for space in model_in(written(tmp_path / "raw.ifc", text)).all("IfcSpace")}


@pytest.mark.parametrize("schema", ["IFC2X3", "IFC4", "IFC4X3"])
@pytest.mark.parametrize(("east", "north"), [((0.6, 0.8), (0.8, 0.6)), ((-1.0, 0.0), (0, -1)), ((1.0, 6e-17), (1, 0))])
def test_north_is_the_maps_if_that_is_turned_and_else_the_true_one(tmp_path, schema, east, north):
    file = opened(tmp_path, schema)
    turn = {"Eastings": 0.0, "Northings": 0.0, "XAxisAbscissa": east[0], "XAxisOrdinate": east[1]}
    if schema == "IFC2X3":
        pset = ifcopenshell.api.pset.add_pset(file, file.by_type("IfcProject")[0], "ePSet_MapConversion")
        ifcopenshell.api.pset.edit_pset(file, pset, properties=turn)
    else:
        context = file.by_type("IfcGeometricRepresentationContext")[0]
        file.createIfcMapConversion(context, file.createIfcProjectedCRS("EPSG:2056"), OrthogonalHeight=0.0, **turn)
    assert building_in(saved(file, tmp_path)).north == pytest.approx(north)


def test_an_element_with_only_an_axis_has_the_shape_of_its_parts(tmp_path):
    file = opened(tmp_path)
    context, line = file.by_type("IfcGeometricRepresentationContext")[0], file.by_type("IfcPolyline")[0]
    axis = file.createIfcShapeRepresentation(context, "Axis", "Curve2D", [line])
    stair = rooted(file, "IfcStair", Representation=file.createIfcProductDefinitionShape(None, None, [axis]))
    rooted(file, "IfcRelAggregates", RelatingObject=stair, RelatedObjects=file.by_type("IfcColumn")[:1])
    model = model_in(saved(file, tmp_path))
    corners = model.mesh(model.all("IfcStair")[0]).reshape(-1, 3)
    assert np.ptp(corners, axis=0) == pytest.approx([0.3, 0.3, 2.5]) and not model.unreadable


@pytest.mark.parametrize(("kind", "terraces"), [("ROOF", 0), ("FLOOR", 1)])
def test_a_type_says_what_its_slabs_and_spaces_are(tmp_path, kind, terraces):
    file = opened(tmp_path)
    column, corridor = file.by_type("IfcColumn")[0], file.by_type("IfcSpace")[0]
    slab = rooted(file, "IfcSlab", ObjectPlacement=column.ObjectPlacement, Representation=column.Representation)
    pset = ifcopenshell.api.pset.add_pset(file, slab, "Pset_SlabCommon")
    ifcopenshell.api.pset.edit_pset(file, pset, properties={"IsExternal": True})
    for element, predefined in ((slab, kind), (corridor, "GFA")):
        its_type = rooted(file, f"{element.is_a()}Type", PredefinedType=predefined)
        rooted(file, "IfcRelDefinesByType", RelatedObjects=[element], RelatingType=its_type)
    building = building_in(saved(file, tmp_path))
    assert len(building.outdoor) == terraces and sum(space.drawn for space in building.spaces) == 8
