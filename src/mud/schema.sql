-- Lengths are ticks of 1/72,000 mm.
CREATE TABLE unit (
    name TEXT PRIMARY KEY COLLATE NOCASE,
    title TEXT NOT NULL,
    material TEXT NOT NULL CHECK (material IN ('clay', 'concrete')),
    family TEXT NOT NULL REFERENCES unit (name),
    shape TEXT NOT NULL CHECK (shape IN ('stretcher', 'half', 'bond beam', 'half bond beam', 'lintel', 'half lintel', 'sash', 'half sash')),
    colour INTEGER NOT NULL
);

CREATE TABLE geometry (
    unit TEXT PRIMARY KEY REFERENCES unit (name),
    width INTEGER NOT NULL CHECK (width > 0),
    height INTEGER NOT NULL CHECK (height > 0),
    length INTEGER NOT NULL CHECK (length > 0),
    joint INTEGER NOT NULL CHECK (joint > 0),
    gauge_courses INTEGER NOT NULL CHECK (gauge_courses > 0),
    gauge_height INTEGER NOT NULL CHECK (gauge_height > gauge_courses * height),
    cores INTEGER NOT NULL,
    core_shape TEXT CHECK (core_shape IN ('cell', 'round')),
    shell INTEGER,
    web INTEGER,
    web_height INTEGER
);

PRAGMA user_version = 1;
