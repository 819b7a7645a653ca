use crate::support::*;

#[test]
fn neighbours_cluster_or_alternate() {
    let rules = "#include \"tables/neighbours.lp\". #show next_room/1. follows(hall, (office; \
                 toilet; none), 1).
        current_room(0). placed(0, hall). linked(0, 1..2). flagged(1..2, office).";
    assert_eq!(
        odds(rules),
        ["1/3 next_room(none)", "1/3 next_room(office)", "1/3 next_room(toilet)"]
    );
    assert_eq!(odds(&format!("{rules} clusters_around(hall)."))[0], "3/5 next_room(office)");
    assert_eq!(odds(&format!("{rules} alternates_around(hall)."))[0], "3/5 next_room(toilet)");
}

#[test]
fn enemies_favour_the_type_seen_least() {
    let rules = "#include \"tables/enemies.lp\". enemy_weight((none; bat; rat), 1). \
                 enemy_weight(dragon, 0).
        enemy_seen(1..3, bat). enemy_seen(4, rat). enemy_seen(5, none).";
    assert_eq!(odds(rules), ["4/7 enemy(rat)", "2/7 enemy(bat)", "1/7 enemy(none)"]);
}

#[test]
fn collectibles_favour_the_weakest_stat() {
    let likeliest = |stats: &str| odds(&format!("{LOOT} {stats}")).remove(0);
    assert_eq!(
        likeliest("player_stat(hp, 100). player_stat(speed, 999)."),
        "4/13 collectible(none)"
    );
    assert_eq!(likeliest("player_stat(hp, -5)."), "3/7 collectible(bandages)");
    assert!(
        odds(&format!("{LOOT} player_stat(shot_delay, 10)."))
            .contains(&"1/4 collectible(gears)".to_owned())
    );
}

#[test]
fn a_roll_gives_exactly_one_answer_with_its_true_probability() {
    let rules = format!("{LOOT} player_stat(hp, 30). player_stat(damage, 55).");
    let analysis = analyze(&rules);
    assert!(
        analysis
            .outcomes
            .iter()
            .all(|outcome| outcome.models.len() == 1 && outcome.models[0].len() == 1)
    );
    for seed in 1..=30 {
        let roll = sample(&rules, seed);
        assert_eq!(roll.probability.unwrap(), analysis.atom(&roll.models[0][0]).probability);
    }
}
