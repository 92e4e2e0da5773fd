# Draws a line with border.fnt and fill.fnt, as docs/atlases.md tells, and saves a screenshot.
extends Node2D

const TEXT = "AVATAR, To Wave. Åçé 7.41"

var border = load("res://border.fnt")
var fill = load("res://fill.fnt")

func _draw():
	var pen = Vector2(16, 40 + fill.get_ascent())
	draw_string(border, pen, TEXT, Color.black)
	draw_string(fill, pen, TEXT, Color.yellow)

func _ready():
	yield(get_tree(), "idle_frame")
	yield(VisualServer, "frame_post_draw")
	var screen = get_viewport().get_texture().get_data()
	screen.flip_y()
	screen.save_png("res://godot.png")
	get_tree().quit()
