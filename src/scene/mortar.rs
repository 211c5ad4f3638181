use super::choice;

choice!(
    /// The shape that the face of a joint is struck to.
    Tooling {
        Concave: "concave",
        Flush: "flush",
        Raked: "raked",
        Weathered: "weathered",
        Struck: "struck",
        V: "V",
        Beaded: "beaded",
    }
);

choice!(
    /// The types of ASTM C270, the strength classes of EN 998-2, and lime mortar.
    MortarType {
        N: "type N",
        S: "type S",
        M: "type M",
        O: "type O",
        M2: "class M2",
        M4: "class M4",
        M5: "class M5",
        M6: "class M6",
        M10: "class M10",
        M12: "class M12",
        Lime: "lime",
    }
);
