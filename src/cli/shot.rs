//! The flags of `wythe render` that choose the picture and the view, and look inside.

use clap::Args;

use crate::measure::Length;
use crate::mesh::{PICTURE_SIDES, Quality, Style};

#[derive(Args)]
pub struct Shot {
    /// In pixels
    #[arg(long, value_name = "WIDTHxHEIGHT", value_parser = size, default_value = "1600x1000")]
    pub size: [u32; 2],
    /// shaded or lines
    #[arg(long, value_parser = super::word::<Style>, default_value = "shaded")]
    pub style: Style,
    /// high, medium or low
    #[arg(long, value_parser = super::word::<Quality>, default_value = "high")]
    pub quality: Quality,
    /// Where the sun is: degrees from south towards east, and degrees above the ground [default: -35,38]
    #[arg(long, value_name = "BEARING,HEIGHT", value_parser = sun, allow_hyphen_values = true)]
    pub sun: Option<(f64, f64)>,
    /// The point that the camera looks at, like 3m,0,1.5m
    #[arg(long, value_name = "X,Y,Z", value_parser = point, allow_hyphen_values = true)]
    pub at: Option<[Length; 3]>,
    /// How far the camera is from that point
    #[arg(long, value_name = "LENGTH", value_parser = distance)]
    pub distance: Option<Length>,
    /// Draws without perspective
    #[arg(long)]
    pub orthographic: bool,
    /// Where the camera is: degrees from south towards east, and degrees above the ground
    #[arg(long, value_name = "BEARING,HEIGHT", value_parser = angles, allow_hyphen_values = true)]
    pub from: Option<(f64, f64)>,
    /// Cuts away what lies between the camera and a plane, like x=12ft or z=1.2m
    #[arg(long, value_name = "AXIS=LENGTH", value_parser = plane)]
    pub section: Option<(usize, Length)>,
    /// Cuts the layers back in steps
    #[arg(long)]
    pub peel: bool,
    /// Makes units and layers see-through
    #[arg(long)]
    pub see_through: bool,
    /// Hides a layer by its name, or a kind of part; may be repeated
    #[arg(long, value_name = "NAME")]
    pub hide: Vec<String>,
    /// Draws one region alone, like "South/W1" or "South/Right corner"
    #[arg(long, value_name = "WALL/REGION")]
    pub mock_up: Option<String>,
    /// Colours the walls by a view: facade, structure, services, take-off or construction
    #[arg(long, value_parser = super::word::<crate::scene::View>)]
    pub view: Option<crate::scene::View>,
    /// Shows the construction view after so many working days
    #[arg(long, conflicts_with = "view")]
    pub day: Option<f64>,
}

fn angles(text: &str) -> Result<(f64, f64), String> {
    let degrees = |part: &str| part.trim().parse::<f64>().ok().filter(|own| own.is_finite());
    let both = text.split_once(',').and_then(|(bearing, height)| degrees(bearing).zip(degrees(height)));
    both.filter(|(_, height)| (-20.0..=90.0).contains(height))
        .ok_or("give a bearing and a height in degrees, like 35,20; the height must be from -20 to 90".into())
}

fn plane(text: &str) -> Result<(usize, Length), String> {
    let named = |(axis, at): (&str, _)| {
        Some((["x", "y", "z"].iter().position(|own| axis.trim().eq_ignore_ascii_case(own))?, at))
    };
    let (axis, at) = text.split_once('=').and_then(named).ok_or("give x, y or z and a length, like x=12ft")?;
    Ok((axis, Length::parse(at, None).map_err(|error| error.to_string())?))
}

fn sun(text: &str) -> Result<(f64, f64), String> {
    angles(text)
        .ok()
        .filter(|own| own.1 >= 1.0)
        .ok_or("give a bearing and a height in degrees, like -35,38; the height must be from 1 to 90".into())
}

fn size(text: &str) -> Result<[u32; 2], String> {
    let side = |part: &str| part.trim().parse().ok().filter(|own| PICTURE_SIDES.contains(own));
    let both = text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    let (least, most) = PICTURE_SIDES.into_inner();
    both.ok_or(format!("give a width and a height from {least} to {most}, like 1920x1080"))
}

fn point(text: &str) -> Result<[Length; 3], String> {
    let all: Result<Vec<_>, _> = text.split(',').map(|part| Length::parse(part, None)).collect();
    all.map_err(|error| error.to_string())?.try_into().map_err(|_| "give three lengths, like 3m,0,1.5m".into())
}

fn distance(text: &str) -> Result<Length, String> {
    let length = Length::parse(text, None).map_err(|error| error.to_string())?;
    (Length::METRE / 10..=Length::METRE * 50_000)
        .contains(&length)
        .then_some(length)
        .ok_or("it must be from 0.1 m to 50,000 m".into())
}
