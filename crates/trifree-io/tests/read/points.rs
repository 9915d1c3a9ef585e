//! Tables with a point in each row.

use trifree::weighted::Distance;
use trifree_io::Format;

use crate::support::*;

/// The distances of (0, 0), (30, 40) and (0, 80).
const SIDES: &str = "50 80 50";

#[test]
fn headings_make_points_of_all_but_a_plausible_list() {
    assert_costs(
        |_| {},
        &[
            ("city,x,y/A,0,0/B,30,40/C,0,80", SIDES, ""),
            ("Our sites/id;Y (km);X (km)/7;0;0/8;40,0;30/9;80;0", SIDES, ""),
            (",x,y,z/0,0.5,0,1/1,30.5,40,1/2,0.5,80,1", SIDES, ""),
            ("# x y/0.5 0/30.5 40/0.5 80", SIDES, ""),
            ("name,x,y,demand/A,0,0,1/B,30,40,2/C,0,80,3", SIDES, "column 4"),
            ("city,x,y/A,0,0/B,30,40/Total,30,40", "refused", "sums"),
            ("name,lat,lon", "", ""),
            ("x,y/1,2/2,3/3,1", "1 1 1", "--format points"),
            ("x,y,weight/1,2,5/2,3,6/3,1,7", "5 7 6", ""),
            ("x,y/1000,2000/1030,2040/1060,2080", "50 100 50", "could be edges"),
            ("edge,x,y/p,1,1/q,1,2/r,1,4", "1 3 2", "could be edges"),
            ("shop,client,x,y/A,p,0.5,0/A,q,30.5,40/B,q,0.5,80", SIDES, "could be edges"),
            ("x,y,cost/10,20,5/30,40,6/50,60,7", "5 - - - - - - - - 6 - - - - 7", "--format points"),
            ("u,v,weight,x,y/1,2,5,0.5,1/2,3,6,2.5,3/3,1,7,4.5,1", "5 7 6", ""),
            (
                "shop,client,cost,shop_lat,shop_lon/A,p,5,1.5,1/A,q,6,1.5,1/B,q,7,2.5,3",
                "5 6 - - - 7",
                "points",
            ),
            ("from,to,x,y/a,b,0.5,1/b,c,2.5,3", "refused", "--weight"),
            ("A,0,0/B,30,40/C,1,80", "0 - - - - - - - - 40 - - - - 80", "--format points"),
            ("city,x,y/A,0,0/B,30,NA/C,0,80", "refused", "line 3"),
        ],
    );
    assert!(read("city,x,y\nA,1,7\nB,30,40\nC,5,80\n").unwrap_err().cause().contains("--format points"));
}

#[test]
fn whole_points_under_other_headings_are_never_silently_edges() {
    for text in [
        "a,b/3,7/41,12/25,60/70,44",
        "p q/3 7/41 12/3 60/70 44",
        "u,v/0,0/0,1/1,0/1,1",
        "id,row,col/1,0,2/2,1,3/3,2,1/4,3,0",
        "id,i,j/1,3,7/2,41,12/3,25,60",
        "x,y,value/0,0,5/0,1,3/1,0,8/1,1,2",
        "x,y,value/1,4,5/1,5,3/2,4,8/2,5,2/3,4,1/3,5,6",
    ] {
        let parsed = costs(text, |_| {}).unwrap();
        assert!(parsed.warnings().any(|doubt| doubt.to_string().contains("--format points")), "{text}");
    }
    assert_costs(
        |_| {},
        &[
            ("a,b/1,2/2,3/3,1", "1 1 1", ""),
            ("row,col,value/1,2,5/2,3,6/3,1,7", "5 7 6", ""),
            ("u,v,lat,lon,time/1,2,0.5,1,5/2,3,2.5,3,6/3,1,4.5,1,7", "refused", "--weight"),
            ("i,j,x,y,km/1,2,0.5,1,5/2,3,2.5,3,6/3,1,4.5,1,7", "5 7 6", ""),
        ],
    );
}

#[test]
fn a_flag_makes_points_of_any_numbers() {
    assert_costs(
        |options| options.format = Some(Format::Points),
        &[
            ("0 0/30 40/0 80", SIDES, ""),
            ("3/0 0/30 40/0 80", SIDES, ""),
            ("name,p,q,r,s/A,0,0,1,1/B,30,40,1,1/C,0,80,1,1", SIDES, ""),
            ("1 0 0/2 30 40/3 0 80", SIDES, "ids"),
            ("102 0 0/103 30 40/101 0 80", SIDES, "ids"),
            ("7001 0 0/5002 30 40/9010 0 80", SIDES, "ids"),
            ("4 0.5 0/9 30.5 40/7 0.5 80", SIDES, "ids"),
            ("0 0 0/3 0 0/7 0 0", "3 7 4", "could hold ids"),
            ("row,col/0,0/3,0/1,0", "3 1 2", ""),
            ("2/9/2", "7 0 7", ""),
            ("0,0/30,4,0/0,80/1,1", "refused", "line"),
        ],
    );
    assert_costs(
        |options| (options.metric, options.columns) = (Some(Distance::Cityblock), "q,4".parse().ok()),
        &[("name,p,q,r/A,9,0,0/B,8,30,40/C,7,0,80", "70 80 70", "")],
    );
    assert_costs(|options| options.metric = Some(Distance::Cosine), &[("1 2/0 0", "refused", "line 2")]);
}

#[test]
fn points_keep_their_names_and_places() {
    for text in [
        "name,lat,lon/A,0,10/B,1,10",
        "stop_id,stop_lon,stop_lat/A,10,0/B,10,1",
        "site,decimalLatitude,decimalLongitude/A,0,10/B,1,10",
        "Longitude,Latitude,name/10,0,A/10,1,B",
    ] {
        let parsed = costs(text, |_| {}).unwrap();
        let degree = 6371.0088_f64 * std::f64::consts::PI / 180.0;
        assert!((pair_weights(&parsed).parse::<f64>().unwrap() - degree).abs() < 1e-7, "{text}");
        assert_eq!((&*parsed.names.name(1), parsed.points.unwrap()), ("B", vec![[10.0, 0.0], [10.0, 1.0]]));
    }
    let twice = costs("name,x,y/A,0,0/A,3,4", |_| {}).unwrap();
    assert_eq!((&*twice.names.name(1), pair_weights(&twice)), ("1", "5".to_owned()));
}
