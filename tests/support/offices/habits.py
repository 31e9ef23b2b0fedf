"""How one office names, scales and draws things."""

from dataclasses import dataclass

from shapely import affinity

TYPES = (
    "living kitchen bedroom bathroom toilet storage entrance corridor dining office laundry dressing balcony landing"
)
NAMES = {
    "en": "Lounge|Kitchen|Bedroom|Shower room|W.C.|Store|Entry|Hall|Dining|Study|Utility|Walk-in closet|Balcony|"
    "Landing",
    "fr": "Séjour|Cuisine|CHAMBRE|S.d.B.|WC|Rgt|Entrée|Dgt|Salle à manger|Bureau|Buanderie|Dressing|Balcon|Palier",
    "de": "Wohnen|Küche|Zimmer|Bad|Gäste-WC|Abstellraum|Diele|Flur|Essen|Büro|HWR|Ankleide|Balkon|Treppenhaus",
    "es": "Salón|Cocina|Dormitorio|Baño|Aseo|Trastero|Recibidor|Pasillo|Comedor|Despacho|Lavadero|Vestidor|Terraza|"
    "Rellano",
    "it": "Soggiorno|Cucina|Camera|Bagno|WC|Ripostiglio|Ingresso|Disimpegno|Pranzo|Studio|Lavanderia|Guardaroba|"
    "Balcone|Vano scala",
    "nl": "Woonkamer|Keuken|Slaapkamer|Badkamer|Toilet|Berging|Entree|Gang|Eetkamer|Werkkamer|Wasruimte|Inloopkast|"
    "Balkon|Trappenhuis",
    "unknown": "Olohuone|Keittiö|Makuuhuone|Kylpyhuone|Vessa|Varasto|Eteinen|Käytävä|Ruokailu|Työhuone|Kodinhoito|"
    "Vaatehuone|Parveke|Porrashuone",
    "none": "|" * 13,
}
ROLES = "rooms walls columns doors windows openings ducts railings stairs sanitary kitchen text"
LAYERS = {
    "aia": "A-AREA|A-WALL|S-COLS|A-DOOR|A-GLAZ|A-OPENING|M-SHAFT|A-FLOR-HRAL|A-FLOR-STRS|P-SANITARY|A-KITCHEN|"
    "A-AREA-IDEN",
    "fr": "Pièces|Murs|Poteaux|Portes|Fenêtres|Ouvertures|Gaines|Garde-corps|Escaliers|Sanitaires|Cuisine|Textes",
    "de": "Z23_Raumpolygone|E62_WAENDE|E63_Stützen|M16_INNENTUEREN|E51_Fenster|Öffnungen|Schächte|Geländer|Treppen|"
    "Sanitär|Küche|Raumstempel",
    "es": "Estancias|Muros|Pilares|Puertas|Ventanas|Huecos|Patinillos|Barandillas|Escaleras|Sanitarios|Cocina|Textos",
    "nl": "Ruimten|Binnenwanden|Kolommen|Binnendeuren|Ramen|Sparingen|Schachten|Hekwerk|Trappen|Sanitair|Keuken|Tekst",
}
UNITS = {"m": (1.0, 6), "cm": (0.01, 5), "mm": (0.001, 4), "in": (0.0254, 1), "ft": (0.3048, 2)}


@dataclass(frozen=True)
class Habits:
    names: str = "en"
    units: str = "m"
    turn: float = 0.0
    origin: tuple[float, float] = (0.0, 0.0)
    missing: float = 0.0
    """The share of rooms that are not drawn as rooms."""
    areas: bool = False
    fittings: bool = False
    # In a drawing:
    layers: str = "aia"
    declared: bool = True
    rooms: str = "polylines"
    walls: str = "cut"
    doors: str = "blocks"
    one_layer: bool = False
    # In a model:
    schema: str = "IFC4"
    grouped: str = ""
    flagged: bool = False

    def name(self, room):
        names = dict(zip(TYPES.split(), NAMES[self.names].split("|"), strict=True))
        return names[room.type.removesuffix("_kitchen")] if room.name is None else room.name

    def layer(self, role):
        role = "openings" if self.one_layer and role in ("doors", "windows") else role
        return dict(zip(ROLES.split(), LAYERS[self.layers].split("|"), strict=True))[role]

    def placed(self, shape):
        return affinity.translate(affinity.rotate(shape, self.turn, origin=(0, 0)), *self.origin)


def some_office(random):
    pick = random.choice
    walls = pick(["cut", "cut", "loose", "whole", "none"])
    return Habits(
        names=pick([*NAMES, "unknown"]),
        units=pick(list(UNITS)),
        turn=pick([0, 0, 90, round(random.uniform(0, 360), 1)]),
        origin=pick([(0, 0), (120.5, -40), (2_600_000, 1_200_000)]),
        missing=0 if walls == "none" else pick([0, 0, 0.2, 1]),
        areas=pick([False, True]),
        fittings=pick([False, True]),
        layers=pick(list(LAYERS)),
        declared=pick([True, True, False]),
        rooms=pick(["polylines", "splines", "hatches"]),
        walls=walls,
        doors=pick(["blocks", "swings", "framed"]),
        one_layer=pick([False, False, True]),
        schema=pick(["IFC2X3", "IFC4", "IFC4X3"]),
        grouped=pick(["", "", "zones", "numbers"]),
        flagged=pick([False, True]),
    )
