//! The kinds of body that walls and context have in IFC files.

use super::*;

#[test]
fn shapes_alone_give_gables_arches_curves_layers_and_corners() {
    for job in [0, 2, 3].map(|index| job(EXAMPLES[index])) {
        let back = read("a.ifc", &foreign(&job));
        assert_eq!(back.scene.walls.len(), job.scene.walls.len());
        for ((old, new), (before, after)) in
            job.layout.walls.iter().zip(&back.layout.walls).zip(volumes(&job).into_iter().zip(volumes(&back)))
        {
            let heads = |wall: &Wall| {
                wall.openings()
                    .map(|own| own.arch.as_ref().map(|arch| arch.kind).filter(|kind| *kind != ArchKind::Flat))
                    .collect::<Vec<_>>()
            };
            assert!((after / before - 1.0).abs() < 0.05, "{}: {after}, not {before}", old.wall.name);
            assert_eq!(
                (heads(&new.wall), new.axis.is_arc(), &new.section.facing_work().unit.name),
                (heads(&old.wall), old.axis.is_arc(), &old.section.facing_work().unit.name)
            );
        }
    }
    let house = read("a.ifc", &foreign(&job(EXAMPLES[0])));
    assert!(
        house.layout.walls[..6].iter().all(|wall| wall.corners.iter().all(Option::is_some))
            && house.scene.walls[0].top.len() == 1
    );
}

#[test]
fn a_bent_extrusion_is_split_and_a_hole_in_a_mesh_is_an_opening() {
    let bent = read(
        "a.ifc",
        &model(&extrusion("(0.,0.),(4.,0.),(4.,3.),(3.76,3.),(3.76,.24),(0.,.24)".replace(",.", ",0.").as_str(), "$")),
    );
    assert!(
        bent.scene.walls.iter().all(|own| own.source_guid.as_deref() == Some("0knNIAVBPBFvBy_m5QVHsU")
            && own.name.starts_with("=Été l'a;, part"))
    );
    assert!(
        (volumes(&bent).iter().sum::<f64>() - 6.76 * 0.24 * 2.0).abs() < 0.01
            && bent.layout.walls[0].corners.iter().any(Option::is_some)
    );
    let pierced = "#10=IFCCARTESIANPOINTLIST2D(((0.,0.),(4.,0.),(4.,3.),(0.,3.)));#11=IFCINDEXEDPOLYCURVE(#10,$,$);#13=IFCCARTESIANPOINTLIST2D(((1.,1.),(2.,1.),(2.,2.5),(1.,2.5)));
        #14=IFCINDEXEDPOLYCURVE(#13,$,$);#12=IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,#11,(#14));#15=IFCDIRECTION((0.,-1.,0.));#16=IFCAXIS2PLACEMENT3D($,#15,$);#20=IFCEXTRUDEDAREASOLID(#12,#16,#5,0.19);";
    let wall = read("a.ifc", &model(pierced)).scene.walls[0].clone();
    assert_eq!(
        wall.openings().map(|own| [own.bottom, own.width, own.height]).collect::<Vec<_>>(),
        [[1000, 1000, 1500].map(Length::millimetres)]
    );
}

#[test]
fn a_curve_with_no_axis_is_one_arc_and_a_ring_is_two() {
    let quarter = extrusion(
        "(5.,0.),(4.,3.),(0.,5.),(0.,4.7),(3.76,2.82),(4.7,0.)",
        "(IFCARCINDEX((1,2,3)),IFCLINEINDEX((3,4)),IFCARCINDEX((4,5,6)),IFCLINEINDEX((6,1)))",
    );
    let revolved = "#10=IFCCARTESIANPOINTLIST2D(((4.7,0.),(5.,0.),(5.,2.),(4.7,2.)));#11=IFCINDEXEDPOLYCURVE(#10,$,$);#12=IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,#11);
        #13=IFCDIRECTION((0.,1.,0.));#14=IFCAXIS1PLACEMENT($,#13);#15=IFCDIRECTION((0.,-1.,0.));#16=IFCAXIS2PLACEMENT3D($,#15,$);#20=IFCREVOLVEDAREASOLID(#12,#16,#14,1.5708);";
    let ring = "#12=IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,5.,0.3);#20=IFCEXTRUDEDAREASOLID(#12,$,#5,2.);";
    for (body, walls, quarters) in [(&quarter[..], 1, 1.0), (revolved, 1, 1.0), (ring, 2, 4.0)] {
        let job = read("a.ifc", &model(body));
        assert!(
            job.layout.walls.len() == walls && job.layout.walls.iter().all(|own| own.axis.is_arc()),
            "{:?}",
            sizes(&job)
        );
        let volume = quarters * std::f64::consts::FRAC_PI_2 * 4.85 * 0.3 * 2.0;
        assert!((volumes(&job).iter().sum::<f64>() / volume - 1.0).abs() < 0.01, "{:?}", volumes(&job));
    }
}

#[test]
fn a_body_with_cylindrical_faces_is_an_arc() {
    assert_eq!(sizes(&read("a.ifc", CURVED_BREP)), [[7854, 300]]);
}

#[test]
fn a_pier_or_a_plinth_does_not_thicken_its_wall() {
    let pier = extrusion("(0.,0.),(2.8,0.),(2.8,-0.19),(3.2,-0.19),(3.2,0.),(6.,0.),(6.,0.19),(0.,0.19)", "$");
    assert_eq!(sizes(&read("a.ifc", &model(&pier))), [[6000, 190], [400, 190]]);
    let plinth = extrusion("(0.,0.),(0.3,0.),(0.3,0.4),(0.19,0.4),(0.19,3.),(0.,3.)", "$")
        .replace("(#12,$,#5", "(#12,#16,#5")
        + "#15=IFCDIRECTION((0.,-1.,0.));#16=IFCAXIS2PLACEMENT3D($,#15,$);";
    assert_eq!(sizes(&read("a.ifc", &model(&plinth))), [[2000, 190]]);
}

#[test]
fn layers_are_read_from_constituents_by_their_fractions_or_their_solids() {
    let materials = "#30=IFCMATERIAL('Brick',$,$);#31=IFCMATERIAL('Concrete block',$,$);#32=IFCMATERIALCONSTITUENT($,$,#30,0.36,$);
        #33=IFCMATERIALCONSTITUENT($,$,#31,0.64,$);#34=IFCMATERIALCONSTITUENTSET('Set',$,(#32,#33));#35=IFCRELASSOCIATESMATERIAL('r',$,$,$,(#4),#34);";
    let whole = model(&(extrusion("(0.,0.),(4.,0.),(4.,0.3194),(0.,0.3194)", "$") + materials));
    let leaves = "#21=IFCCARTESIANPOINT((0.,0.2,0.));#22=IFCAXIS2PLACEMENT3D(#21,$,$);#20=IFCBLOCK($,4.,0.115,2.);#23=IFCBLOCK(#22,4.,0.19,2.);";
    let apart = model(&format!("{leaves}{materials}")).replace("(#20)", "(#20,#23)");
    for text in [whole, apart] {
        let job = read("a.ifc", &text);
        let units =
            job.layout.walls[0].section.plies.iter().filter_map(|own| Some(own.masonry.as_ref()?.0.unit.as_str()));
        assert_eq!(units.collect::<Vec<_>>(), ["CL115.71.240", "CO190.190.390-STR"]);
    }
}

#[test]
fn a_slab_and_a_duct_are_read_from_triangles() {
    let mesh = "#40=IFCCARTESIANPOINTLIST3D(((0.,0.,0.),(3.,0.,0.),(3.,0.5,0.),(0.,0.5,0.),(0.,0.,0.2),(3.,0.,0.2),(3.,0.5,0.2),(0.,0.5,0.2)));
        #41=IFCTRIANGULATEDFACESET(#40,$,$,((1,3,2),(1,4,3),(5,6,7),(5,7,8),(1,2,6),(1,6,5),(2,3,7),(2,7,6),(3,4,8),(3,8,7),(4,1,5),(4,5,8)),$);
        #42=IFCSHAPEREPRESENTATION($,'Body','',(#41));#43=IFCPRODUCTDEFINITIONSHAPE($,$,(#42));
        #44=IFCSLAB('s',$,'S',$,$,$,#43);#45=IFCDUCTSEGMENT('d',$,'D',$,$,$,#43);#20=IFCBLOCK($,4.,0.19,2.);";
    let scene = read("a.ifc", &model(mesh)).scene;
    let ([crate::scene::Element::Slab(slab)], [duct]) = (&scene.context[..], &scene.services[..]) else {
        panic!("{scene:?}")
    };
    assert_eq!((slab.outline.len(), slab.thickness), (4, Length::millimetres(200)));
    assert_eq!(
        (duct.diameter, duct.height, duct.path.len()),
        (Length::millimetres(500), Some(Length::millimetres(200)), 2)
    );
}
