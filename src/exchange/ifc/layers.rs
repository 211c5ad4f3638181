//! What a wall is made of, in each of the ways that IFC has to say it.

use super::parse::Entity;
use super::read::Model;
use super::shape::Shape;
use super::strips::Strip;
use crate::measure::Length;

/// Materials and their thicknesses, which are zero where the file gives none.
type Layers = Vec<(String, Length)>;

fn length(mm: f64) -> Length {
    Length::from_mm(mm.clamp(0.0, 1e6))
}

/// From solids that stand side by side, and whether the first of them is on the right.
fn side_by_side(solids: &[(String, &Shape)], strip: &Strip) -> Option<(Layers, bool)> {
    let mut all: Vec<_> = solids.iter().map(|(name, own)| (name, Strip::around(&own.corners(), strip.axis))).collect();
    let is_right = all.first()?.1.low.y <= all.last()?.1.low.y;
    all.sort_by(|one, other| one.1.low.y.total_cmp(&other.1.low.y));
    all.dedup_by(|one, other| {
        (one.1.low.y - other.1.low.y).abs() + (one.1.high.y - other.1.high.y).abs() < strip.slack
    });
    let (mut layers, mut reached) = (Layers::new(), strip.low.y);
    for (name, own) in &all {
        let gap = Some(own.low.y - reached).filter(|own| *own > -strip.slack)?;
        layers.extend((gap > strip.slack).then(|| ("air".into(), length(gap))));
        layers.push((name.to_string(), length(own.high.y - if gap > strip.slack { own.low.y } else { reached })));
        reached = own.high.y;
    }
    if !is_right {
        layers.reverse();
    }
    (all.len() > 1).then_some((layers, is_right))
}

impl Model<'_> {
    /// Its layer set or its material, and how that is used.
    fn material(&self, wall: &Entity) -> Option<(Entity, Option<Entity>)> {
        let of_type = || self.related("RELASSOCIATESMATERIAL", &self.related("RELDEFINESBYTYPE", wall).next()?).next();
        let own = self.related("RELASSOCIATESMATERIAL", wall).next().or_else(of_type)?;
        if own.kind == "MATERIALLAYERSETUSAGE" {
            Some((self.file.get(&own[0]).ok()?, Some(own)))
        } else {
            Some((own, None))
        }
    }

    pub fn type_name(&self, wall: &Entity) -> String {
        let of_type = self.related("RELDEFINESBYTYPE", wall).next().map(|own| own[2].text().to_owned());
        let of_material =
            self.material(wall).map(|(own, _)| own[usize::from(own.kind == "MATERIALLAYERSET")].text().to_owned());
        [of_type, Some(wall[4].text().into()), of_material]
            .into_iter()
            .flatten()
            .find(|own| !own.trim().is_empty())
            .unwrap_or("Wall".into())
    }

    fn stated_layers(&self, product: &Entity, thickness: f64) -> Layers {
        let Some((own, _)) = self.material(product) else { return Layers::new() };
        let name = |material| self.file.get(material).map(|own| own[0].text().to_owned()).unwrap_or_default();
        let each = |list: usize| self.file.each(&own[list]).unwrap_or_default().into_iter();
        let named = |own: &Entity, material: usize, size: usize, scale: f64| {
            let name = self.file.get(&own[material]).map(|own| own[0].text().to_owned()).unwrap_or_default();
            (name, length(own[size].number().unwrap_or_default() * scale))
        };
        match own.kind.as_str() {
            "MATERIAL" => vec![(own[0].text().into(), Length::ZERO)],
            "MATERIALLIST" => own[0].list().iter().map(|own| (name(own), Length::ZERO)).collect(),
            "MATERIALCONSTITUENTSET" => each(2).map(|own| named(&own, 2, 3, thickness)).collect(),
            _ => each(0).map(|own| named(&own, 0, 1, self.geometry.millimetres())).collect(),
        }
    }

    /// Outside first, and whether that is on the right of the strip, if the file says.
    pub fn layers(&self, wall: &Entity, body: &Shape, strip: &Strip) -> (Layers, Option<bool>) {
        let stated = self.stated_layers(wall, strip.thickness());
        if let Some((_, Some(usage))) = self.material(wall) {
            return (stated, self.geometry.axis(wall).map(|_| usage[2].text() != "NEGATIVE"));
        }
        let parts = self.related("RELAGGREGATES", wall).filter_map(|part| {
            let name = self.stated_layers(&part, 0.0).pop().map_or(part[2].text().into(), |own| own.0);
            Some((name, self.geometry.body(&part).ok()?))
        });
        let parts: Vec<_> = parts.collect();
        let solids: Vec<_> = match body {
            Shape::Union(items) if parts.is_empty() && items.len() == stated.len() => {
                stated.iter().map(|own| own.0.clone()).zip(items).collect()
            }
            _ => parts.iter().map(|(name, own)| (name.clone(), own)).collect(),
        };
        side_by_side(&solids, strip).map_or((stated, None), |(layers, is_right)| (layers, Some(is_right)))
    }
}
