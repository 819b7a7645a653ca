% A mine seen from the side. Nothing turns, and only shafts and pits lead up or down.
room(adit; drift; long_drift; shaft; landing; pit; seam; camp; nest).
room_optional_door((adit; drift; seam; camp; nest; landing), (east; west)).
room_cell(long_drift, (1..2, 0)). room_door(long_drift, west). room_optional_door(long_drift, (2, 0), east).
room_cell(shaft, (0, 1..2)). room_optional_door(shaft, (0, 0..2), (east; west)).
room_optional_door(shaft, north). room_optional_door(shaft, (0, 2), south).
room_optional_door(landing, (north; south)).
room_cell(pit, (0..1, 0..1)). room_optional_door(pit, (0, 0), west; pit, (1, 0..1), east; pit, (0, 1), south).
room_flag(adit, initial). room_flag(nest, boss). room_flag(seam, ore). room_flag(camp, rest).
flag_bounds(boss, 1, 1). room_weight(drift, 3).
