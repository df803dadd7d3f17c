<?xml version="1.0"?>
// <- dialect "XML"
