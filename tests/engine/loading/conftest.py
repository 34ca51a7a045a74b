import pytest

from engine.loading.band import Band


@pytest.fixture
def factorised_bands(monkeypatch):
    """Gains an entry at each factorisation."""
    factorised, bands = Band.factorised, []

    def counted(band, *arguments, **options):
        bands.append(band)
        return factorised(band, *arguments, **options)

    monkeypatch.setattr(Band, "factorised", counted)
    return bands
