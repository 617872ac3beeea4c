; The least that a GIMP on Windows must do: draw a flame, denoise it, and enlarge it.
(let* ((image (car (gimp-image-new 200 150 RGB)))
       (layer (car (plug-in-selfsame-render #:run-mode RUN-NONINTERACTIVE #:image image
                                            #:preset "silk" #:detail 0.2))))
  (plug-in-selfsame-denoise #:run-mode RUN-NONINTERACTIVE #:image image #:drawables (vector layer))
  (plug-in-selfsame-zoom #:run-mode RUN-NONINTERACTIVE #:image image #:factor 2)
  (if (not (= (car (gimp-image-get-width image)) 400))
      (error "Zoom did not double the picture")))
