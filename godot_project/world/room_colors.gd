class_name RoomColors
## The colour of each room type, on maps and on the lamps of doors.

const BY_TYPE: Dictionary[StringName, Color] = {
	&"initial": Color("8ccfff"),
	&"hall": Color("a397d9"),
	&"library": Color("d99a70"),
	&"garden": Color("6cc79a"),
	&"crypt": Color("7f9fd1"),
	&"treasure": Color("ffcf4d"),
	&"boss": Color("ff4d6d"),
}
