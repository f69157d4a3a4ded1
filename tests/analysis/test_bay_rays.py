import numpy as np

from ostovar.analysis.bays import _first_hits, _hits_among


def test_rays_that_are_taken_tile_by_tile_meet_the_lines_that_they_would_among_all():
    random = np.random.default_rng(3)
    starts = random.uniform(0, 60, (300, 1, 2))
    lines = np.hstack((starts, starts + random.normal(0, 4, starts.shape)))
    points, turns = random.uniform(-10, 70, (400, 2)), random.uniform(0, 7, (400, 1)) + np.arange(4) * np.pi / 2
    (reach, hit), (plain_reach, plain_hit) = _first_hits(points, turns, lines), _hits_among(points, turns, lines)
    assert (hit == plain_hit).all()
    assert np.allclose(reach, plain_reach, rtol=1e-12)
    assert {*np.digitize(reach, [8, np.inf]).ravel()} == {0, 1, 2}
